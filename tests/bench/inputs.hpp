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
// Each piece passes all five sweeps, so that none of them ends the search early.
std::string five_sweeps_piece(Random& random);

}  // namespace bench
