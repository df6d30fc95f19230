// The three answers on a word. An invalid word has a letter outside the alphabet.
#pragma once

namespace boustro::runtime {

enum class Verdict { invalid = -1, reject = 0, accept = 1 };

}  // namespace boustro::runtime
