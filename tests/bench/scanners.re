// The workloads for re2c. A sentinel ends each word, which is its fastest way to find the end.
#include "tests/bench/entrants.hpp"

/*!re2c
  re2c:define:YYCTYPE = "unsigned char";
  re2c:yyfill:enable = 0;

  digit = [0-9];
  hex = [0-9a-f];
  octet = "25" [0-5] | "2" [0-4] digit | "1" digit digit | [1-9]? digit;
  field = ["] ([^"\x00] | ["]["])* ["] | [^",\r\n\x00]*;
  tail = [\x80-\xbf];
  character = [\x01-\x7f] | [\xc2-\xdf] tail | "\xe0" [\xa0-\xbf] tail | [\xe1-\xec\xee\xef] tail{2}
            | "\xed" [\x80-\x9f] tail | "\xf0" [\x90-\xbf] tail{2} | [\xf1-\xf3] tail{3}
            | "\xf4" [\x80-\x8f] tail{2};
  quoted = ["] [^"\n\x00]* ["];
  entry = digit{1,3} ("." digit{1,3}){3} " - " [a-z-]+ " [" digit{2} "/" [A-Z] [a-z]{2} "/" digit{4}
          (":" digit{2}){3} " " [+-] digit{4} "] \"" ("GET" | "POST" | "PUT" | "HEAD") " "
          [^ "\n\x00]+ " HTTP/1." [01] "\" " digit{3} " " digit+ " " quoted " " quoted "\n";
*/

namespace {

#define START                                                           \
  auto* YYCURSOR = reinterpret_cast<const unsigned char*>(word.data()); \
  [[maybe_unused]] const unsigned char* YYMARKER = nullptr

bool csv(std::string_view word) {
  START;
  /*!re2c
    (field ("," | "\r"? "\n"))* field "\x00" { return true; }
    * { return false; }
  */
}

bool utf8(std::string_view word) {
  START;
  /*!re2c
    character* "\x00" { return true; }
    * { return false; }
  */
}

bool access_log(std::string_view word) {
  START;
  /*!re2c
    entry* "\x00" { return true; }
    * { return false; }
  */
}

bool ipv4(std::string_view word) {
  START;
  /*!re2c
    octet ("." octet){3} "\n" { return true; }
    * { return false; }
  */
}

bool uuid(std::string_view word) {
  START;
  /*!re2c
    hex{8} ("-" hex{4}){3} "-" hex{12} "\n" { return true; }
    * { return false; }
  */
}

bool literal(std::string_view word) {
  START;
  /*!re2c
    [^\n]* "checkout/confirm" { return true; }
    * { return false; }
  */
}

bool timestamp(std::string_view word) {
  START;
  /*!re2c
    digit{4} "-" ("0" [1-9] | "1" [0-2]) "-" ("0" [1-9] | [12] digit | "3" [01]) "T"
      ([01] digit | "2" [0-3]) (":" [0-5] digit){2} ("." digit+)? ("Z" | [+\-] digit{2} ":" digit{2}) "\n" { return true; }
    * { return false; }
  */
}

bool base64(std::string_view word) {
  START;
  /*!re2c
    ([A-Za-z0-9+/]{76} "\n")* "\x00" { return true; }
    * { return false; }
  */
}

bool keywords(std::string_view word) {
  START;
  /*!re2c
    [^\n]* ("passwd" | "wp-admin" | ".env" | "union select" | "<script" | "cgi-bin" | "confirm") { return true; }
    * { return false; }
  */
}

}  // namespace

const std::map<std::string, bench::Function>& bench::re2c_scanners() {
  static const std::map<std::string, Function> scanners = {
      {"csv", csv},   {"utf8", utf8}, {"access_log", access_log},
      {"ipv4", ipv4}, {"uuid", uuid}, {"literal", literal},
      {"timestamp", timestamp}, {"base64", base64}, {"keywords", keywords}};
  return scanners;
}
