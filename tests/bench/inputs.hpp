// Seeded inputs for the workloads. Each function returns one more record or line.
#pragma once

#include <random>
#include <string>

namespace bench {

using Random = std::mt19937_64;
using Generator = std::string (*)(Random&);

// Records up to about this many bytes.
std::string generate(Generator generator, std::size_t size);

std::string csv_record(Random& random);
std::string mixed_scripts(Random& random);
std::string log_line(Random& random);
std::string ipv4_line(Random& random);
std::string uuid_line(Random& random);
std::string password_line(Random& random);
std::string timestamp_line(Random& random);
std::string base64_line(Random& random);
std::string ab_line(Random& random);
std::string ab_letters(Random& random);
std::string binary_digits(Random& random);
// No two b's are 25 letters apart, also from one piece to the next.
std::string spaced_letters(Random& random);
// 27 to 56 letters and a c. The 22nd from the end is always an a.
std::string ab_record(Random& random);
// One letter in eight is a c, with an a 20 letters on. No c is near an end of the piece.
std::string letters_with_marks(Random& random);
// Each c has an a 20 letters on or a b 20 letters back, and some have both.
std::string marks_for_either_side(Random& random);
// No two c's are 25 letters apart, and the last has an a there.
std::string unpaired_marks(Random& random);
// No c has b's 3, 9 and 27 letters before it.
std::string marks_after_mixed_letters(Random& random);
// Each piece passes all five sweeps, so that none of them ends the search early.
std::string five_sweeps_piece(Random& random);

}  // namespace bench
