#include "automata/letters.hpp"

#include <algorithm>
#include <optional>
#include <unordered_map>

#include "support/limits.hpp"
#include "support/sort_unique.hpp"
#include "support/work.hpp"

namespace boustro {
namespace {

// The stretches of the alphabet that no set's border cuts.
std::vector<LetterSet::Range> cut_into_atoms(const LetterSet& alphabet,
                                             const std::vector<LetterSet>& sets) {
  std::vector<Letter> borders;
  const auto add_borders = [&](const LetterSet& set) {
    for (const auto& [first, last] : set.ranges()) {
      borders.insert(borders.end(), {first, last + 1});
    }
  };
  add_borders(alphabet);
  std::ranges::for_each(sets, add_borders);
  sort_unique(borders);
  std::vector<LetterSet::Range> atoms;
  for (std::size_t at = 0; at + 1 < borders.size(); ++at) {
    if (alphabet.contains(borders[at])) {
      atoms.push_back({borders[at], borders[at + 1] - 1});
    }
  }
  return atoms;
}

template <class Visit>
void for_each_atom(const std::vector<LetterSet::Range>& atoms, const LetterSet& set, Visit visit) {
  for (const auto& [first, last] : set.ranges()) {
    auto atom = std::ranges::lower_bound(atoms, first, {}, &LetterSet::Range::first);
    for (; atom != atoms.end() && atom->last <= last; ++atom) {
      visit(static_cast<std::size_t>(atom - atoms.begin()));
    }
  }
}

// Numbers the colours in the order of their first atoms, and returns how many there are.
std::size_t renumber(std::vector<std::size_t>& colours) {
  std::unordered_map<std::size_t, std::size_t> numbers;
  for (std::size_t& colour : colours) {
    colour = numbers.try_emplace(colour, numbers.size()).first->second;
  }
  return numbers.size();
}

// Each set gives fresh colours to the atoms in it, one for each old colour.
// Nothing as soon as there are more than `most_classes`.
std::optional<std::vector<std::size_t>> colour_atoms(const std::vector<LetterSet::Range>& atoms,
                                                     const std::vector<LetterSet>& sets,
                                                     std::size_t most_classes) {
  std::vector<std::size_t> colours(atoms.size(), 0);
  std::size_t fresh = 1;
  for (std::size_t done = 0; done < sets.size();) {
    std::unordered_map<std::size_t, std::size_t> recoloured;
    const std::size_t before = fresh;
    for_each_atom(atoms, sets[done++], [&](std::size_t atom) {
      colours[atom] = recoloured.try_emplace(colours[atom], fresh++).first->second;
    });
    spend(8 * (fresh - before));
    // Counting is a pass over all atoms, so it waits until the sets have cost as much.
    if (fresh > 2 * atoms.size() || done == sets.size()) {
      fresh = renumber(colours);
      if (fresh > most_classes) {
        return std::nullopt;
      }
    }
  }
  return colours;
}

}  // namespace

LetterSet::LetterSet(std::vector<Range> ranges) {
  std::sort(ranges.begin(), ranges.end());
  for (const Range& range : ranges) {
    if (!ranges_.empty() && range.first <= ranges_.back().last + 1) {
      ranges_.back().last = std::max(ranges_.back().last, range.last);
    } else {
      ranges_.push_back(range);
    }
  }
}

LetterSet LetterSet::bytes(std::uint32_t first, std::uint32_t last) {
  return LetterSet(byte_letter(first), byte_letter(last)) - LetterSet(0x80, raw_bytes + 0x7F);
}

LetterSet LetterSet::characters(Letter first, Letter last) {
  return LetterSet(first, last) - LetterSet(0xD800, 0xDFFF);
}

std::size_t LetterSet::size() const {
  std::size_t count = 0;
  for (const auto& [first, last] : ranges_) {
    count += last - first + 1;
  }
  return count;
}

bool LetterSet::contains(Letter letter) const {
  const auto range = std::ranges::lower_bound(ranges_, letter, {}, &Range::last);
  return range != ranges_.end() && range->first <= letter;
}

std::vector<Letter> LetterSet::letters() const {
  std::vector<Letter> all;
  for (const auto& [first, last] : ranges_) {
    for (Letter letter = first; letter <= last; ++letter) {
      all.push_back(letter);
    }
  }
  return all;
}

LetterSet LetterSet::operator|(const LetterSet& other) const {
  std::vector<Range> both = ranges_;
  both.insert(both.end(), other.ranges_.begin(), other.ranges_.end());
  return LetterSet(std::move(both));
}

LetterSet LetterSet::operator&(const LetterSet& other) const {
  return *this - (*this - other);
}

LetterSet LetterSet::operator-(const LetterSet& other) const {
  LetterSet rest;
  for (auto [first, last] : ranges_) {
    auto cut = std::ranges::lower_bound(other.ranges_, first, {}, &Range::last);
    for (; cut != other.ranges_.end() && cut->first <= last; ++cut) {
      if (cut->first > first) {
        rest.ranges_.push_back({first, cut->first - 1});
      }
      first = cut->last + 1;
    }
    if (first <= last) {
      rest.ranges_.push_back({first, last});
    }
  }
  return rest;
}

void LetterUnion::add(const LetterSet& letters) {
  ranges_.insert(ranges_.end(), letters.ranges().begin(), letters.ranges().end());
  // Repeated sets must not pile up.
  if (ranges_.size() > 2 * merged_ + 1024) {
    ranges_ = set().ranges();
    merged_ = ranges_.size();
  }
}

LetterClasses partition_letters(const LetterSet& alphabet, const std::vector<LetterSet>& sets,
                                std::size_t most_classes) {
  const std::vector<LetterSet::Range> atoms = cut_into_atoms(alphabet, sets);
  const std::optional<std::vector<std::size_t>> found = colour_atoms(atoms, sets, most_classes);
  if (!found) {
    throw LimitError("the automaton tells more classes of letters apart than the limit of " +
                     std::to_string(most_classes));
  }
  const std::vector<std::size_t>& colours = *found;
  std::vector<std::vector<LetterSet::Range>> members;
  for (std::size_t atom = 0; atom < atoms.size(); ++atom) {
    members.resize(std::max(members.size(), colours[atom] + 1));
    members[colours[atom]].push_back(atoms[atom]);
  }
  LetterClasses result;
  for (auto& ranges : members) {
    result.classes.emplace_back(std::move(ranges));
  }
  for (const LetterSet& set : sets) {
    auto& content = result.contents.emplace_back();
    for_each_atom(atoms, set, [&](std::size_t atom) {
      content.push_back(static_cast<std::uint32_t>(colours[atom]));
    });
    sort_unique(content);
  }
  return result;
}

bool has_few_classes(const LetterSet& alphabet, const std::vector<LetterSet>& sets) {
  return colour_atoms(cut_into_atoms(alphabet, sets), sets, limits::letter_classes).has_value();
}

}  // namespace boustro
