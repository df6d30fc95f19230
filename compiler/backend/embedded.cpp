#include "backend/embedded.hpp"

namespace boustro {

std::string fill_template(std::string_view name, const TemplateValues& values) {
  std::string_view text = embedded_text("templates/" + std::string(name));
  std::string filled;
  for (std::size_t open = 0; (open = text.find('@')) != std::string_view::npos;) {
    const std::string key(text.substr(open + 1, text.find('@', open + 1) - open - 1));
    filled += text.substr(0, open);
    text.remove_prefix(open + key.size() + 2);
    if (key.starts_with("if ") && values.at(key.substr(3)).empty()) {
      text.remove_prefix(text.find("@end@"));
    } else if (key.starts_with("if ") || key == "end") {
      text.remove_prefix(1);
    } else {
      filled += values.at(key);
    }
  }
  return filled.append(text);
}

}  // namespace boustro
