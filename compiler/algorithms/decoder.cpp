// Builds the decoder: a trie of the letters' spellings in which equal subtrees are shared.
#include <algorithm>

#include "algorithms/over_bytes.hpp"
#include "runtime/io/text.hpp"
#include "support/interner.hpp"

namespace boustro {
namespace {

using runtime::u32;

// Until the rows have their width, an entry holds the number of a node. One that ends a letter
// leads to the root, so it holds the letter's class there.
constexpr u32 node_shift = runtime::entry_row_shift;
constexpr u32 root = 1;  // node 0 is the sink
constexpr std::size_t most_entries = std::size_t{1} << (32 - node_shift);

using Row = std::array<u32, 256>;

// Takes spellings in sorted order, so that only the last one's nodes are still open.
class TrieBuilder {
 public:
  explicit TrieBuilder(Budget& budget)
      : allowance_(budget, "building the decoder for the alphabet") {}

  // A name's letter is known at the blank after it; a character's at its last byte.
  void add(std::string_view path, std::string_view endings, Symbol letter) {
    const auto shared = std::ranges::mismatch(path, path_).in1 - path.begin();
    close_down_to(static_cast<std::size_t>(shared));
    path_ = path;
    allowance_.hold(2 * closed_.bytes() + 3 * (path.size() + 1) * sizeof(Row));
    open_.resize(path.size() + 1);
    for (const char ending : endings) {
      open_.back().at(static_cast<unsigned char>(ending)) =
          letter << node_shift | runtime::entry_has_letter;
    }
  }

  std::vector<Row> finish(std::string_view skipped) {
    close_down_to(0);
    for (const char blank : skipped) {
      open_[0].at(static_cast<unsigned char>(blank)) = root << node_shift;
    }
    std::vector<Row> rows = {Row{}, open_[0]};
    for (std::size_t node = 0; node < closed_.size(); ++node) {
      std::ranges::copy(closed_[node], rows.emplace_back().begin());
    }
    return rows;
  }

 private:
  void close_down_to(std::size_t depth) {
    for (; path_.size() > depth; path_.pop_back()) {
      const u32 node = closed_.intern(open_.back()).id + root + 1;
      open_.pop_back();
      open_.back().at(static_cast<unsigned char>(path_.back())) = node << node_shift;
      allowance_.hold(2 * closed_.bytes() + footprint(open_));
    }
  }

  Allowance allowance_;
  Interner<u32> closed_;
  std::vector<Row> open_ = {Row{}};
  std::string path_;
};

std::vector<Row> build_trie(const ClassedAlphabet& letters, bool names, Budget& budget) {
  std::vector<std::pair<std::string, Symbol>> spellings;
  for (Symbol symbol = 0; symbol < letters.classes.size(); ++symbol) {
    for (const Letter letter : letters.classes[symbol].letters()) {
      spellings.emplace_back(letters.alphabet.spell(letter), symbol);
    }
  }
  std::sort(spellings.begin(), spellings.end());
  const std::string_view blanks = " \t\r\n";
  TrieBuilder trie(budget);
  for (const auto& [spelling, symbol] : spellings) {
    const std::string_view text = spelling;
    if (!names) {
      trie.add(text.substr(0, text.size() - 1), text.substr(text.size() - 1), symbol);
    } else if (std::ranges::none_of(text, runtime::is_blank)) {
      trie.add(text, blanks, symbol);
    }
  }
  return trie.finish(names ? blanks : "");
}

}  // namespace

DecoderTable build_decoder(const ClassedAlphabet& letters, Budget& budget) {
  const bool names = letters.alphabet.encoding() == Encoding::names;
  const std::vector<Row> rows = build_trie(letters, names, budget);
  Interner<u32> columns;
  std::vector<runtime::u8> column_of;
  for (std::size_t byte = 0; byte < 256; ++byte) {
    std::vector<u32> column;
    column.reserve(rows.size());
    for (const Row& row : rows) {
      column.push_back(row.at(byte));
    }
    column_of.push_back(static_cast<runtime::u8>(columns.intern(column).id));
  }
  const auto width = static_cast<u32>(columns.size());
  if (rows.size() * width > most_entries) {
    throw LimitError(
        "the names of the letters pass the decoder's limit of 8 million table entries");
  }
  DecoderTable table{std::move(column_of), width, names, {}, {}};
  for (std::size_t at = 0; at < rows.size() * width; ++at) {
    const u32 entry = columns[at % width][at / width];
    const bool ends_letter = runtime::ends_letter(entry);
    const u32 node = ends_letter ? root : entry >> node_shift;
    const u32 letter = ends_letter ? entry >> node_shift : 0;
    table.entries.push_back(node * width << node_shift | (entry & runtime::entry_has_letter) |
                            letter % 256);
    if (letters.classes.size() > limits::letter_classes) {
      table.high_digits.push_back(static_cast<runtime::u8>(letter / 256));
    }
  }
  return table;
}

}  // namespace boustro
