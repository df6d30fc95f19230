// Keeps each thread's last error, for the C interface.
#pragma once

#include <exception>

namespace boustro {

void remember_error(const std::exception& error) noexcept;

}  // namespace boustro
