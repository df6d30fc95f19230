// What lies behind the library's handles.
#pragma once

#include "boustro/boustro.hpp"
#include "driver/compilation.hpp"

namespace boustro {

struct Automaton::Data {
  std::string name;
  Source source;
  std::size_t max_memory;
  std::vector<std::string> warnings;
  bool bytes = false;  // how it was read, and so how `convert` writes it
};

struct Access {
  using AutomatonData = Automaton::Data;
  using RecognizerData = Recognizer::Data;

  static Automaton wrap(AutomatonData data) {
    return Automaton(std::make_shared<const AutomatonData>(std::move(data)));
  }
  static Recognizer wrap(std::shared_ptr<RecognizerData> data) {
    return Recognizer(std::move(data));
  }
  static const AutomatonData& unwrap(const Automaton& automaton) { return *automaton.data_; }
};

}  // namespace boustro
