// Pastes the runtime's headers into generated code, whole, and leaves out the optional ones that no
// plan uses. A call into a file that is left out does not compile, so nothing is lost in silence.
#pragma once

#include <set>
#include <string>
#include <string_view>

#include "runtime/plan/plan.hpp"

namespace boustro {

class RuntimePaster {
 public:
  // `parts` are those of all the plans.
  explicit RuntimePaster(runtime::u32 parts);

  // Pastes the file after those that it includes, each once.
  void paste(std::string_view path);

  std::string includes() const;
  const std::string& body() const { return body_; }

 private:
  std::set<std::string, std::less<>> skipped_;  // as they are unused, or pasted already
  std::set<std::string> includes_;
  std::string body_;
};

}  // namespace boustro
