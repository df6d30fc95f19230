// Lists the fields of runtime::Tables, for the back ends that write them out.
#pragma once

#include <string>

#include "runtime/base/tables.hpp"

namespace boustro {

// Calls visit(path, field) for each number and each span.
template <class Visit>
class FieldWalk {
 public:
  explicit FieldWalk(Visit visit) : visit_(visit) {}

  void walk(const runtime::Tables& tables) {
    static_assert(sizeof(void*) != 8 || sizeof(runtime::Tables) == 1120,
                  "a new field must be listed here");
    visit_("engine", tables.engine);
    visit_("isa", tables.isa);
    visit_("complement", tables.complement);
    visit_("block", tables.block);
    visit_("foreign", tables.foreign);
    visit_("foreign_in_line", tables.foreign_in_line);
    walk("decoder.", tables.decoder);
    walk("literal.", tables.literal);
    walk("dfa.", tables.dfa);
    walk("lines.", tables.lines);
    walk("bits.", tables.bits);
    walk("machine.", tables.machine);
  }

 private:
  void walk(const std::string& path, const runtime::Classifier& part) {
    visit_(path + "class_of", part.class_of);
    visit_(path + "classes", part.classes);
    visit_(path + "stride", part.stride);
    visit_(path + "scale", part.scale);
    visit_(path + "high_nibbles", part.high_nibbles);
  }

  void walk(const std::string& path, const runtime::Entries& part) {
    visit_(path + "narrow", part.narrow);
    visit_(path + "medium", part.medium);
    visit_(path + "wide", part.wide);
  }

  void walk(const std::string& path, const runtime::Transitions& part) {
    walk(path + "letters.", part.letters);
    visit_(path + "row", part.row);
    visit_(path + "index_step", part.index_step);
    walk(path + "single.", part.single);
    walk(path + "fused.", part.fused);
  }

  void walk(const std::string& path, const runtime::Dfa& part) {
    walk(path + "moves.", part.moves);
    visit_(path + "states", part.states);
    visit_(path + "start", part.start);
    visit_(path + "sinks", part.sinks);
    visit_(path + "invalid", part.invalid);
    visit_(path + "verdicts", part.verdicts);
    visit_(path + "anchors", part.anchors);
    visit_(path + "shifts", part.shifts);
    visit_(path + "shuffles", part.shuffles);
    visit_(path + "block_of", part.block_of);
    visit_(path + "blocks", part.blocks);
  }

  void walk(const std::string& path, const runtime::LineDfa& part) {
    walk(path + "moves.", part.moves);
    visit_(path + "start", part.start);
    visit_(path + "accepting", part.accepting);
    visit_(path + "marks", part.marks);
  }

  void walk(const std::string& path, const runtime::NarrowUpdate& part) {
    walk(path + "letters.", part.letters);
    walk(path + "line_letters.", part.line_letters);
    visit_(path + "rotations", part.rotations);
    visit_(path + "fans", part.fans);
    visit_(path + "rows", part.rows);
    visit_(path + "columns", part.columns);
  }

  void walk(const std::string& path, const runtime::WideUpdate& part) {
    visit_(path + "distances", part.distances);
    visit_(path + "masks", part.masks);
    visit_(path + "irregular", part.irregular);
    visit_(path + "first_move", part.first_move);
    visit_(path + "moves", part.moves);
    visit_(path + "class_sets", part.class_sets);
  }

  void walk(const std::string& path, const runtime::ClosureUpdate& part) {
    visit_(path + "states", part.states);
    visit_(path + "words", part.words);
    visit_(path + "prunes", part.prunes);
    visit_(path + "row_states", part.row_states);
    visit_(path + "first_left", part.first_left);
    visit_(path + "left_rows", part.left_rows);
    visit_(path + "first_right", part.first_right);
    visit_(path + "right_states", part.right_states);
    visit_(path + "row_sets", part.row_sets);
    visit_(path + "first_link", part.first_link);
    visit_(path + "links", part.links);
    visit_(path + "turning", part.turning);
  }

  void walk(const std::string& path, const runtime::Bits& part) {
    visit_(path + "update", part.update);
    visit_(path + "class_of", part.class_of);
    visit_(path + "classes", part.classes);
    visit_(path + "start", part.start);
    visit_(path + "accepting", part.accepting);
    visit_(path + "certain", part.certain);
    visit_(path + "reached", part.reached);
    visit_(path + "turns", part.turns);
    walk(path + "narrow.", part.narrow);
    walk(path + "wide.", part.wide);
    walk(path + "closure.", part.closure);
    visit_(path + "cache_tables", part.cache_tables);
  }

  void walk(const std::string& path, const runtime::Decoder& part) {
    visit_(path + "column_of", part.column_of);
    visit_(path + "width", part.width);
    visit_(path + "names", part.names);
    visit_(path + "entries", part.entries);
  }

  void walk(const std::string& path, const runtime::MachineTable& part) {
    visit_(path + "states", part.states);
    visit_(path + "symbols", part.symbols);
    visit_(path + "start", part.start);
    visit_(path + "accept", part.accept);
    visit_(path + "reject", part.reject);
    visit_(path + "offset_bits", part.offset_bits);
    visit_(path + "move_bits", part.move_bits);
    visit_(path + "first_move", part.first_move);
    visit_(path + "moves", part.moves);
  }

  void walk(const std::string& path, const runtime::Literal& part) {
    visit_(path + "bytes", part.bytes);
    visit_(path + "ignored", part.ignored);
    visit_(path + "leads", part.leads);
  }

  Visit visit_;
};

template <class Visit>
void for_each_field(const runtime::Tables& tables, Visit visit) {
  FieldWalk<Visit>(visit).walk(tables);
}

}  // namespace boustro
