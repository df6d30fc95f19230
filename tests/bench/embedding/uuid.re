// The text ends in a NUL, which is re2c's fastest way to find its end.
#include <string_view>

inline bool peer_accepts(std::string_view word) {
  const char* YYCURSOR = word.data();
  const char* YYMARKER;
  /*!re2c
    re2c:define:YYCTYPE = "unsigned char";
    re2c:yyfill:enable = 0;
    [0-9a-f]{8} ("-" [0-9a-f]{4}){3} "-" [0-9a-f]{12}
      { return YYCURSOR == word.data() + word.size(); }
    * { return false; }
  */
}
