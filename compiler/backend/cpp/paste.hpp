// Pastes the runtime's headers into generated code, without the kernels that a plan does not use.
// In those headers, the lines between `// [if FEATURE]` and `// [end]` belong to one feature.
#pragma once

#include <set>
#include <string>
#include <string_view>

#include "runtime/base/tables.hpp"

namespace boustro {

class RuntimePaster {
 public:
  // Call this for each plan before pasting.
  void require(const runtime::Tables& tables);
  // Pastes the file after those that it includes, each once.
  void paste(std::string_view path);

  std::string includes() const;
  const std::string& body() const { return body_; }

 private:
  std::string select_features(std::string_view text) const;

  std::set<std::string_view> features_;
  std::set<std::string, std::less<>> pasted_;
  std::set<std::string> includes_;
  std::string body_;
};

}  // namespace boustro
