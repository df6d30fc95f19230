#include "tests/support/oracle.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace oracle {
namespace {

using Configurations = std::set<std::pair<int, int>>;

// Every (state, position) on some path. The position just off the tape halts.
Configurations reach(const Automaton& automaton, const std::string& tape,
                     const std::set<int>& starts, int head) {
  std::multimap<std::pair<int, char>, Move> moves;
  for (const Move& move : automaton.moves) {
    moves.insert({{move.from, move.cell}, move});
  }
  std::vector<std::pair<int, int>> todo;
  todo.reserve(starts.size());
  for (const int state : starts) {
    todo.emplace_back(state, head);
  }
  Configurations seen(todo.begin(), todo.end());
  while (!todo.empty()) {
    const auto [state, at] = todo.back();
    todo.pop_back();
    const auto [first, last] = moves.equal_range({state, tape.c_str()[at]});
    for (auto move = first; move != last; ++move) {
      if (seen.emplace(move->second.to, at + move->second.step).second) {
        todo.emplace_back(move->second.to, at + move->second.step);
      }
    }
  }
  return seen;
}

std::string row(const Automaton& automaton, const std::string& tape, const std::set<int>& starts,
                int head) {
  const Configurations found = reach(automaton, tape, starts, head);
  std::string bits;
  for (int state = 0; state < automaton.states; ++state) {
    bits += found.contains({state, static_cast<int>(tape.size())}) ? '1' : '0';
  }
  return bits;
}

std::vector<Move> possible_moves(int states, bool two_way) {
  std::vector<std::pair<char, int>> kinds = {{'a', 1}, {'b', 1}};
  if (two_way) {
    kinds.insert(kinds.end(), {{'a', -1}, {'b', -1}, {'<', 1}, {'>', -1}});
  }
  std::vector<Move> moves;
  for (int pair = 0; pair < states * states; ++pair) {
    for (const auto& [cell, step] : kinds) {
      moves.push_back({pair / states, cell, pair % states, step});
    }
  }
  return moves;
}

std::string name(int state) {
  return " q" + std::to_string(state);
}

}  // namespace

bool Automaton::moves_left() const {
  return std::ranges::any_of(moves, [](const Move& move) { return move.step < 0; });
}

std::string Automaton::text() const {
  std::string source = "alphabet [" + alphabet + "]\nstates";
  for (int state = 0; state < states; ++state) {
    source += name(state);
  }
  for (const auto& [keyword, list] : {std::pair("\nstart", starts), std::pair("\nfinal", finals)}) {
    source += keyword;
    for (const int state : list) {
      source += name(state);
    }
  }
  for (const Move& move : moves) {
    source += "\n" + name(move.from) + " " + move.cell + " ->" + name(move.to) + " " +
              "LSR"[move.step + 1];
  }
  return source + "\n";
}

std::string verdict(const Automaton& automaton, const std::string& word) {
  if (word.find_first_not_of(automaton.alphabet) != std::string::npos) {
    return "invalid";
  }
  const Configurations found = reach(automaton, "<" + word + ">", automaton.starts, 1);
  const auto is_reached = [&](int state) {
    return found.contains({state, static_cast<int>(word.size()) + 1});
  };
  return std::ranges::any_of(automaton.finals, is_reached) ? "accept" : "reject";
}

std::size_t block_length(const Automaton& automaton, bool two_way) {
  const auto states = static_cast<std::size_t>(automaton.states);
  return two_way ? (states + 1) * (states + 1) : states;
}

std::string annotation(const Automaton& automaton, const std::string& word, bool two_way) {
  const std::size_t block = block_length(automaton, two_way);
  std::string bits;
  for (std::size_t end = block; end <= word.size(); end += block) {
    const std::string tape = "<" + word.substr(0, end);
    for (int state = 0; two_way && state < automaton.states; ++state) {
      bits += row(automaton, tape, {state}, static_cast<int>(end)) + "0";
    }
    bits += row(automaton, tape, automaton.starts, 1) + (two_way ? "0" : "");
  }
  bits.resize(word.size(), '0');
  return bits;
}

std::vector<std::string> all_words(const std::string& alphabet, std::size_t longest) {
  std::vector<std::string> words = {""};
  for (std::size_t done = 0; done < words.size() && words[done].size() < longest; ++done) {
    for (const char letter : alphabet) {
      words.push_back(words[done] + letter);
    }
  }
  return words;
}

std::string random_word(std::mt19937& random, const std::string& alphabet, std::size_t length) {
  std::string word(length, ' ');
  std::ranges::generate(word, [&] { return alphabet[random() % alphabet.size()]; });
  return word;
}

Automaton random_automaton(std::mt19937& random, int states, bool two_way) {
  const std::vector<Move> possible = possible_moves(states, two_way);
  const std::vector<std::string> words = all_words("ab", 5);
  const auto count = static_cast<unsigned>(states);
  for (;;) {
    Automaton automaton;
    automaton.states = states;
    const auto percent = std::min<std::uint64_t>(60 + random() % 120, 70 * std::uint64_t{count});
    std::ranges::copy_if(possible, std::back_inserter(automaton.moves), [&](const Move&) {
      return random() % (100 * std::uint64_t{count}) < percent;
    });
    for (int extra = 0; extra <= states / 8; ++extra) {
      automaton.finals.insert(static_cast<int>(random() % count));
    }
    const auto accepted = std::ranges::count_if(
        words, [&](const std::string& word) { return verdict(automaton, word) == "accept"; });
    if (accepted >= 3 && accepted <= 60 && automaton.moves_left() == two_way) {
      return automaton;
    }
  }
}

std::vector<Automaton> all_automata(int states, bool two_way) {
  const std::vector<Move> possible = possible_moves(states, two_way);
  std::vector<Automaton> automata;
  for (std::size_t code = 0; code >> possible.size() >> states == 0; ++code) {
    Automaton& automaton = automata.emplace_back();
    automaton.states = states;
    for (std::size_t at = 0; at < possible.size(); ++at) {
      if ((code >> at & 1) != 0) {
        automaton.moves.push_back(possible[at]);
      }
    }
    for (int state = 0; state < states; ++state) {
      if ((code >> possible.size() >> state & 1) != 0) {
        automaton.finals.insert(state);
      }
    }
  }
  return automata;
}

Automaton kth_from_end(int k, bool two_way) {
  Automaton automaton{
      k + (two_way ? 2 : 1), {0}, {two_way ? k + 1 : k}, {{0, 'a', 0, 1}, {0, 'b', 0, 1}}};
  const int step = two_way ? -1 : 1;
  automaton.moves.push_back({0, two_way ? '>' : 'a', 1, step});
  for (int state = 1; state < k; ++state) {
    automaton.moves.insert(automaton.moves.end(),
                           {{state, 'a', state + 1, step}, {state, 'b', state + 1, step}});
  }
  if (two_way) {
    automaton.moves.insert(automaton.moves.end(),
                           {{k, 'a', k + 1, 1}, {k + 1, 'a', k + 1, 1}, {k + 1, 'b', k + 1, 1}});
  }
  return automaton;
}

Automaton permutation(std::mt19937& random, int states, const std::string& alphabet) {
  Automaton automaton{states, {0}, {}, {}, alphabet};
  std::vector<int> targets(static_cast<std::size_t>(states));
  std::iota(targets.begin(), targets.end(), 1);
  targets.back() = 0;
  // The first letter makes one cycle, so that every state is reached.
  for (const char letter : alphabet) {
    for (int state = 0; state < states; ++state) {
      automaton.moves.push_back({state, letter, targets[static_cast<std::size_t>(state)], 1});
    }
    std::shuffle(targets.begin(), targets.end(), random);
  }
  for (int state = 0; state < (states + 1) / 2; ++state) {
    automaton.finals.insert(state);
  }
  return automaton;
}

}  // namespace oracle
