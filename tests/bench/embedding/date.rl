#include <string_view>

%%{
  machine peer;
  main := [0-9]{4} '-' ('0' [1-9] | '1' [0-2]) '-' ('0' [1-9] | [12] [0-9] | '3' [01]);
}%%

inline bool peer_accepts(std::string_view word) {
  const char* p = word.data();
  const char* pe = p + word.size();
  int cs;
  %% write data nofinal noerror noentry;
  %% write init;
  %% write exec;
  return cs >= %%{ write first_final; }%%;
}
