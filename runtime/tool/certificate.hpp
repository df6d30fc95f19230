// The certificate file, format version 1. docs/formats.md describes it.
//
// The verdict and the length follow the bits, so that a word can be certified in one pass.
#pragma once

#include <string>

#include "runtime/io/crc32.hpp"
#include "runtime/io/input.hpp"
#include "runtime/io/output_file.hpp"
#include "runtime/tool/verdict.hpp"

namespace boustro::runtime {

// What an annotation is an annotation for.
struct Subject {
  bool two_way = false;
  std::string automaton;  // the normal form, as .2nfa text

  bool operator==(const Subject& other) const {
    return two_way == other.two_way && automaton == other.automaton;
  }
};

constexpr std::string_view certificate_magic = "boustro certificate ";
constexpr size_t length_digits = 20;
constexpr size_t checksum_digits = 8;

inline std::string padded_number(u64 value, size_t digits, u64 base) {
  std::string text(digits, '0');
  for (size_t at = digits; at-- > 0; value /= base) {
    text[at] = "0123456789abcdef"[value % base];
  }
  return text;
}

// Certificates are written and checked as streams, and a compact annotation needs the whole word.
inline Failure no_compact_certificates() {
  return Failure(
      "certificates hold the paper's annotations, so `certify` and `verify` do not take "
      "--construction compact; `annotate` and `check` do");
}

inline std::string certificate_head(bool two_way, u64 automaton_size) {
  return std::string(certificate_magic) + "1\nconstruction " + (two_way ? "two-way" : "one-way") +
         "\nautomaton " + std::to_string(automaton_size) + "\n";
}

// Up to the digits of the checksum. Its length is fixed, so that a reader finds it from the end.
inline std::string certificate_tail(Verdict verdict, u64 letters) {
  return "\nverdict " + std::string(verdict_line(verdict)) + "length " +
         padded_number(letters, length_digits, 10) + "\ncrc32 ";
}

class CertificateWriter {
 public:
  CertificateWriter(const std::string& path, const Subject& subject) : file_(path) {
    write(certificate_head(subject.two_way, subject.automaton.size()));
    write(subject.automaton);
  }

  void write(std::string_view bytes) {
    checksum_.add(bytes);
    file_.write(bytes);
  }

  void commit(Verdict verdict, u64 letters) {
    write(certificate_tail(verdict, letters));
    file_.write(padded_number(checksum_.value(), checksum_digits, 16) + "\n");
    file_.commit();
  }

 private:
  OutputFile file_;
  Crc32 checksum_;
};

// Opening it reads the head and the tail, and none of the bits.
class Certificate {
 public:
  explicit Certificate(const std::string& path) : path_(path), input_(path) {
    if (!input_.seekable()) {
      throw problem(input_.next(1).empty() ? "is empty"
                                           : "must be a regular file, not a pipe or a device");
    }
    const u64 automaton_size = read_head();
    read_tail(automaton_size);
    subject_.automaton = input_.at(bits_offset_, automaton_size);
    bits_offset_ += automaton_size;
  }

  const Subject& subject() const { return subject_; }
  Verdict verdict() const { return verdict_; }
  u64 letters() const { return letters_; }

  // The bytes that hold bits `first` to `last` - 1, valid until the next call.
  const u8* bits(u64 first, u64 last) {
    const std::string_view bytes = input_.at(bits_offset_ + first / 8, (last + 7) / 8 - first / 8);
    return reinterpret_cast<const u8*>(bytes.data());
  }

  std::shared_ptr<const void> keeper_of(const u8* bits) const { return input_.keeper_of(bits); }

  // The checksum tells damage from a forgery. No verdict rests on it.
  void check_intact() const {
    Input input(path_);
    Crc32 checksum;
    for (u64 left = input_.size() - checksum_digits - 1; left > 0;) {
      const std::string_view bytes = input.next(std::min<u64>(left, Input::window));
      if (bytes.empty()) {
        throw cut();
      }
      checksum.add(bytes);
      left -= bytes.size();
    }
    if (checksum.value() != checksum_) {
      throw damaged("its checksum does not match");
    }
  }

  Failure problem(const std::string& predicate) const {
    return Failure("the certificate " + printable(input_.name()) + " " + predicate);
  }
  Failure damaged(const std::string& how) const { return problem("is damaged: " + how); }

 private:
  Failure cut() const { return problem("is cut short, or damaged at its end"); }

  u64 read_head() {
    constexpr size_t longest_head = 80;
    const std::string head(input_.at(0, longest_head));
    const std::string_view magic = certificate_magic.substr(0, head.size());
    if (head.compare(0, magic.size(), magic) != 0) {
      throw Failure(printable(input_.name()) + " is not a Boustro certificate");
    }
    if (head.size() < longest_head) {
      throw cut();
    }
    const std::string version = head.substr(magic.size(), head.find('\n') - magic.size());
    if (version != "1" && parse_number(version)) {
      throw problem("has format version " + version + ", and this release reads version 1");
    }
    subject_.two_way = head.find("two-way") != std::string::npos;
    const size_t digits = certificate_head(false, 0).size() - 2;
    const std::optional<u64> size =
        parse_number(head.substr(digits, head.find('\n', digits) - digits));
    const std::string expected = certificate_head(subject_.two_way, size.value_or(0));
    if (!size || head.compare(0, expected.size(), expected) != 0) {
      throw damaged("its first lines are malformed");
    }
    bits_offset_ = expected.size();
    return *size;
  }

  void read_tail(u64 automaton_size) {
    const size_t fields = certificate_tail(Verdict::accept, 0).size();
    const size_t tail_size = fields + checksum_digits + 1;
    if (automaton_size > input_.size() ||
        bits_offset_ + automaton_size + tail_size > input_.size()) {
      throw cut();
    }
    const std::string tail(input_.at(input_.size() - tail_size, tail_size));
    verdict_ = tail.find("accept") != std::string::npos ? Verdict::accept : Verdict::reject;
    letters_ = parse_number(tail.substr(certificate_tail(verdict_, 0).find('0'), length_digits))
                   .value_or(0);
    checksum_ = parse_number(tail.substr(fields, checksum_digits), 16).value_or(0);
    if (tail != certificate_tail(verdict_, letters_) +
                    padded_number(checksum_, checksum_digits, 16) + "\n") {
      throw cut();
    }
    const u64 bytes = letters_ / 8 + (letters_ % 8 != 0 ? 1 : 0);
    if (bytes != input_.size() - bits_offset_ - automaton_size - tail_size) {
      throw damaged("its size does not fit the length that it states");
    }
  }

  std::string path_;
  Input input_;
  Subject subject_;
  Verdict verdict_ = Verdict::invalid;
  u64 letters_ = 0;
  u64 checksum_ = 0;
  u64 bits_offset_ = 0;
};

}  // namespace boustro::runtime
