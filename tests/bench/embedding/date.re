// The text ends in a NUL, which is re2c's fastest way to find its end.
#include <string_view>

inline bool peer_accepts(std::string_view word) {
  const char* YYCURSOR = word.data();
  const char* YYMARKER;
  /*!re2c
    re2c:define:YYCTYPE = "unsigned char";
    re2c:yyfill:enable = 0;
    [0-9]{4} "-" ("0" [1-9] | "1" [0-2]) "-" ("0" [1-9] | [12] [0-9] | "3" [01])
      { return YYCURSOR == word.data() + word.size(); }
    * { return false; }
  */
}
