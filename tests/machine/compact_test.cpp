// The compact B on every annotation of every short word, and its broken variants.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>

#include "machine/explicit.hpp"
#include "machine/guide.hpp"
#include "machine/schedule.hpp"
#include "machine/search.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/product.hpp"

namespace boustro::testing {
namespace {

MachineOptions compact(std::size_t bits) {
  return {.construction = Construction::compact, .guess_bits = bits};
}

// Calls visit(word, digits) until it returns false, and returns whether it never did.
template <class Visit>
bool on_every_annotation(std::size_t longest, std::size_t bits, Visit visit) {
  for (const std::string& word : oracle::all_words("ab", longest)) {
    for (std::size_t number = 0; number >> (word.size() * bits) == 0; ++number) {
      std::string digits;
      for (std::size_t at = 0; at < word.size() * bits; ++at) {
        digits += "01"[number >> at & 1];
      }
      if (!visit(word, digits)) {
        return false;
      }
    }
  }
  return true;
}

struct Family {
  int states;
  bool two_way;
  std::size_t bits, longest;
  int sources;
};

class CompactMachine : public ::testing::TestWithParam<Family> {};

INSTANTIATE_TEST_SUITE_P(All, CompactMachine,
                         ::testing::Values(Family{1, true, 1, 5, 20}, Family{2, true, 1, 5, 20},
                                           Family{2, true, 2, 3, 20}, Family{3, true, 1, 6, 4},
                                           Family{3, true, 2, 4, 6}, Family{4, true, 2, 4, 2},
                                           Family{4, true, 3, 3, 3}, Family{3, false, 1, 6, 5},
                                           Family{4, false, 2, 4, 5}));

// B's listed table, and the search of the source that stands in for it.
TEST_P(CompactMachine, RejectsJustWhereTheSetsAreClosedAndExcludeAcceptance) {
  const Family family = GetParam();
  std::mt19937 random(1);
  for (int round = 0; round < family.sources; ++round) {
    const oracle::Automaton automaton =
        oracle::random_automaton(random, family.states, family.two_way);
    const Compilation listed(source_of(automaton.text()),
                             with(compact(family.bits), Engine::machine), test_budget());
    const auto table = annotation_kernels(listed.plan(Call::annotate, Target::generated_code),
                                          Backend::interpreter);
    runtime::Workspace space(table->plan());
    Product direct(automaton.text(), with(compact(family.bits), Engine::automatic));
    on_every_annotation(
        family.longest, family.bits, [&](const std::string& word, const std::string& digits) {
          const std::string answer = oracle::compact_answer(automaton, word, digits, family.bits);
          EXPECT_EQ(name_of(table->check(space.cursor(), runtime::as_bytes(word),
                                         pack_bits(digits).data())),
                    answer == "abort" ? "invalid" : answer)
              << word << " " << digits << "\n"
              << automaton.text();
          EXPECT_EQ(direct.check(word, digits), answer) << word << " " << digits;
          return !HasFailure();
        });
    for (const std::string& word : oracle::all_words("ab", 7)) {
      const std::string digits = oracle::compact_annotation(automaton, word, family.bits);
      ASSERT_EQ(direct.annotation(word), digits);
      ASSERT_EQ(
          name_of(table->check(space.cursor(), runtime::as_bytes(word), pack_bits(digits).data())),
          oracle::verdict(automaton, word));
    }
  }
}

TEST(CompactGuide, ReachesTheVerdictOfSourcesFarBeyondListing) {
  std::mt19937 random(2);
  for (int states = 2; states <= 12; ++states) {
    const oracle::Automaton automaton = oracle::random_automaton(random, states, true);
    const std::size_t bits = 1 + random() % 3;
    const Machine machine = machine_of(automaton.text(), compact(bits));
    for (std::size_t length = 0; length < 30; length += 3) {
      const std::string word = oracle::random_word(random, "ab", length);
      const auto guesses = pack_bits(oracle::compact_annotation(automaton, word, bits));
      const GuidedRun run = run_guided(machine, {classes_in(machine, word), guesses.data(), bits},
                                       test_budget(), [](const GuidedStep&) {});
      ASSERT_EQ(run.accepts ? "accept" : "reject", oracle::verdict(automaton, word)) << word;
    }
  }
}

// A change to the program's statements, and to its tables.
struct Breakage {
  const char* name;
  std::function<void(Statement&, const std::string& target)> statement = {};
  std::function<Value(const Functions&, Lookup, std::array<Value, 5>, Symbol, Value n)> table = {};
};

Value look_up(const Functions& tables, Lookup function, std::array<Value, 5> arguments,
              Symbol read) {
  return tables.call(static_cast<std::size_t>(function), arguments.data(), read);
}

class BrokenTables final : public Functions {
 public:
  BrokenTables(std::unique_ptr<const Functions> sound, Breakage breakage, Value n)
      : sound_(std::move(sound)), breakage_(std::move(breakage)), n_(n) {}

  Value call(std::size_t function, const Value* arguments, Symbol read) const override {
    std::array<Value, 5> copy = {};
    std::copy_n(arguments, infos_[function].parameters.size(), copy.begin());
    return breakage_.table(*sound_, static_cast<Lookup>(function), copy, read, n_);
  }

  double estimate_states(double enough) const override { return sound_->estimate_states(enough); }

 private:
  std::unique_ptr<const Functions> sound_;
  Breakage breakage_;
  Value n_;
  std::vector<FunctionInfo> infos_ = schedule_functions();
};

void change(std::vector<Statement>& statements, const Program& program, const Breakage& breakage) {
  for (Statement& statement : statements) {
    breakage.statement(statement, program.variables[statement.target.index].name);
    change(statement.body, program, breakage);
    change(statement.otherwise, program, breakage);
  }
}

Machine broken(Machine machine, const Breakage& breakage) {
  Program& program = machine.scheme.program;
  for (Procedure& procedure : program.procedures) {
    if (breakage.statement) {
      change(procedure.body, program, breakage);
    }
  }
  if (breakage.table) {
    program.make_functions = [sound = program.make_functions, breakage](const NormalForm& source,
                                                                        Budget& budget) {
      return std::make_unique<BrokenTables>(sound(source, budget), breakage,
                                            static_cast<Value>(source.size()));
    };
  }
  return machine;
}

// Whether the statement aborts on `first` OP `second`, for two plain terms.
bool guards(const Statement& statement, Op first, Op op) {
  const auto& terms = statement.value.terms;
  return statement.kind == Statement::Kind::branch && terms.size() == 3 && terms[0].op == first &&
         terms[1].op == Op::variable && terms[2].op == op &&
         statement.body[0].kind == Statement::Kind::abort;
}

Value without_tau(const Functions& tables, Lookup function, std::array<Value, 5> at, Symbol read,
                  Value n) {
  if (at[0] != 0 || at[1] != 0 || (function != Lookup::constants && function != Lookup::next_old)) {
    return look_up(tables, function, at, read);
  }
  // The facts (σ, q) come first.
  Value count = 0;
  while ((at[2] = look_up(tables, Lookup::next_old,
                          {0, 0, function == Lookup::constants && count == 0 ? none : at[2]},
                          read)) != none &&
         at[2] < n) {
    if (function == Lookup::next_old) {
      return at[2];
    }
    ++count;
  }
  return function == Lookup::constants ? count : none;
}

std::vector<Breakage> breakages() {
  using At = std::array<Value, 5>;
  return {
      {"multiplying by M - 1",
       {},
       [](const Functions& tables, Lookup function, At at, Symbol read, Value) {
         const Value value = look_up(tables, function, at, read);
         return function == Lookup::factor ? std::max(value - 1, 1) : value;
       }},
      {"starting with seen = 1",
       [](Statement& statement, const std::string& target) {
         statement.value = target == "seen" ? 1 : statement.value;
       }},
      {"walks that ignore v",
       [](Statement& statement, const std::string&) {
         statement.value = guards(statement, Op::variable, Op::at_most) ? 0 : statement.value;
       },
       [](const Functions& tables, Lookup function, At at, Symbol read, Value n) {
         at[1] = function == Lookup::may_reach ? n : at[1];
         return look_up(tables, function, at, read);
       }},
      {"omitting the last pivot",
       [](Statement& statement, const std::string& target) {
         statement.value = target == "v" ? statement.value - 1 : statement.value;
       }},
      {"tolerating A = 1",
       [](Statement& statement, const std::string&) {
         statement.value =
             guards(statement, Op::constant, Op::less) ? 1 < current_count : statement.value;
       },
       [](const Functions& tables, Lookup function, At at, Symbol read, Value) {
         const bool is_room = function == Lookup::room_at_old || function == Lookup::room_at_gate;
         return look_up(tables, function, at, read) + (is_room ? 1 : 0);
       }},
      {"dropping τ", {}, without_tau},
  };
}

// Whether the program rejects some accepted word, among those of a few random sources.
bool gives_a_wrong_verdict(const Breakage& breakage, int sources) {
  std::mt19937 random(3);
  for (int round = 0; round < sources; ++round) {
    const oracle::Automaton automaton = oracle::random_automaton(random, 2 + round % 2, true);
    const Machine machine = broken(machine_of(automaton.text(), compact(1)), breakage);
    const Interpreter interpreter(machine, test_budget());
    const bool is_sound =
        on_every_annotation(4, 1, [&](const std::string& word, const std::string& digits) {
          return oracle::verdict(automaton, word) != "accept" ||
                 search(interpreter, {classes_in(machine, word), pack_bits(digits).data()},
                        test_budget()) == Outcomes{true, false};
        });
    if (!is_sound) {
      return true;
    }
  }
  return false;
}

TEST(CompactVariants, TheProgramItselfNeverRejectsAnAcceptedWord) {
  EXPECT_FALSE(gives_a_wrong_verdict({"none"}, 20));
}

TEST(CompactVariants, EachOfSixBrokenOnesDoes) {
  for (const Breakage& breakage : breakages()) {
    EXPECT_TRUE(gives_a_wrong_verdict(breakage, 400)) << breakage.name;
  }
}

TEST(CompactProgram, HasTheSameLengthForEverySourceAndStaysWithinItsBound) {
  const Machine small = machine_of(oracle::kth_from_end(2, true).text(), compact(1));
  const Machine large = machine_of(oracle::kth_from_end(3000, true).text(), compact(1));
  EXPECT_EQ(flatten(small.scheme.program).size(), flatten(large.scheme.program).size());
  EXPECT_LE(make_explicit(small, Options().max_states, test_budget()).reachable,
            std::stod(small.scheme.bound()));
  for (const Code code = flatten(small.scheme.program); const Instruction& instruction : code) {
    EXPECT_LT(instruction.jump_target, code.size());
  }
  // Ten times the states give nine more digits.
  const Machine medium = machine_of(oracle::kth_from_end(300, true).text(), compact(1));
  EXPECT_NEAR(std::log10(std::stod(large.scheme.bound()) / std::stod(medium.scheme.bound())), 9,
              0.1);
}

}  // namespace
}  // namespace boustro::testing
