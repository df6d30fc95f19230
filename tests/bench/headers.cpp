// The generated headers, built as a user would: at plain -O2.
#include "tests/bench/entrants.hpp"

#include "access_log.hpp"
#include "ahead.hpp"
#include "base64.hpp"
#include "csv.hpp"
#include "divisible.hpp"
#include "either_side.hpp"
#include "far_pair.hpp"
#include "five_sweeps.hpp"
#include "from_end.hpp"
#include "gap.hpp"
#include "ipv4.hpp"
#include "keywords.hpp"
#include "literal.hpp"
#include "look_back.hpp"
#include "password.hpp"
#include "random_32.hpp"
#include "records.hpp"
#include "sparse.hpp"
#include "sweeps.hpp"
#include "thirtieth.hpp"
#include "three_looks.hpp"
#include "timestamp.hpp"
#include "utf8.hpp"
#include "uuid.hpp"

#define HEADER(name)                   \
  {                                    \
    #name, {                           \
      name::accepts, name::count_lines \
    }                                  \
  }

const std::map<std::string, bench::Header>& bench::headers() {
  static const std::map<std::string, Header> all = {
      HEADER(access_log), HEADER(csv),      HEADER(divisible), HEADER(five_sweeps),
      HEADER(from_end),   HEADER(gap),      HEADER(ipv4),      HEADER(literal),
      HEADER(look_back),  HEADER(password), HEADER(random_32), HEADER(thirtieth),
      HEADER(utf8),       HEADER(uuid),     HEADER(base64),    HEADER(keywords),
      HEADER(timestamp),  HEADER(records),  HEADER(ahead),     HEADER(either_side),
      HEADER(sweeps),     HEADER(sparse),   HEADER(far_pair),  HEADER(three_looks)};
  return all;
}
