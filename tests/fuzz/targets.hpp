// The fuzz targets. Each takes any bytes, and aborts if the product breaks a promise on them.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

namespace boustro::fuzz {

void read_as(const std::string& format, std::string_view input);
void compare_with_re2(std::string_view input);
void read_in_dialect(std::string_view input);
void compare_rules_with_re2(std::string_view input);
void read_words(std::string_view input);
void verify_certificate(std::string_view input);
void compare_engines(std::string_view input);

using Target = std::function<void(std::string_view input)>;

// By name. The inputs in cases/NAME seed a target, and the tests replay them.
inline std::map<std::string, Target> targets() {
  return {
      {"2nfa", std::bind_front(read_as, "2nfa")},
      {"jflap", std::bind_front(read_as, "jff")},
      {"mata", std::bind_front(read_as, "mata")},
      {"att", std::bind_front(read_as, "att")},
      {"dot", std::bind_front(read_as, "dot")},
      {"abnf", std::bind_front(read_as, "abnf")},
      {"dialects", read_in_dialect},
      {"regex", compare_with_re2},
      {"rules", compare_rules_with_re2},
      {"words", read_words},
      {"certificate", verify_certificate},
      {"engines", compare_engines},
  };
}

}  // namespace boustro::fuzz
