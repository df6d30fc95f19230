#include "backend/embedded.hpp"

namespace boustro {

std::string fill_template(std::string_view name,
                          const std::map<std::string_view, std::string>& values) {
  std::string_view text = embedded_text("templates/" + std::string(name));
  std::string filled;
  for (std::size_t open = 0; (open = text.find('@')) != std::string_view::npos;) {
    const std::size_t close = text.find('@', open + 1);
    filled += text.substr(0, open);
    filled += values.at(text.substr(open + 1, close - open - 1));
    text.remove_prefix(close + 1);
  }
  return filled.append(text);
}

}  // namespace boustro
