#include <string_view>

%%{
  machine peer;
  main := [0-9a-f]{8} ('-' [0-9a-f]{4}){3} '-' [0-9a-f]{12};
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
