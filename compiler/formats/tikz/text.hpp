// Sets the names of states and letters for LaTeX.
#pragma once

#include <string>
#include <string_view>

namespace boustro {

// Any text gives plain ASCII that LaTeX takes without a package, and that it shows and never obeys.
// A character that its fonts lack is shown by its number.
std::string latex_text(std::string_view text);

}  // namespace boustro
