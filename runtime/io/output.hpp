// Writing to descriptors and to standard output.
#pragma once

#include <unistd.h>

#include <string>
#include <string_view>

#include "runtime/io/failure.hpp"

namespace boustro::runtime {

// Unlike a bad input file, it is no use going on after this.
struct OutputFailure : Failure {
  explicit OutputFailure(const Failure& failure) : Failure(failure) {}
};

inline void write_all(int file, std::string_view bytes, const std::string& name) {
  while (!bytes.empty()) {
    const ssize_t count = write(file, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) {
      throw OutputFailure(system_failure("write", name));
    }
    bytes.remove_prefix(count < 0 ? 0 : static_cast<std::size_t>(count));
  }
}

inline void print(std::string_view text) {
  write_all(STDOUT_FILENO, text, "to standard output");
}

}  // namespace boustro::runtime
