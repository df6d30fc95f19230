// Passes text between Python and C++. A word is a str or any contiguous buffer of bytes, and is
// read in place.
#pragma once

#include <algorithm>
#include <string_view>

#include "python/call.hpp"

namespace boustro::python {

// While it lives, Python cannot resize the buffer. A str keeps its own UTF-8, which for ASCII is
// the string itself.
class Text {
 public:
  explicit Text(py::handle object) : is_str_(PyUnicode_Check(object.ptr())) {
    if (is_str_) {
      Py_ssize_t size = 0;
      const char* const data = PyUnicode_AsUTF8AndSize(object.ptr(), &size);
      if (data == nullptr) {
        throw py::error_already_set();
      }
      view_ = {data, static_cast<std::size_t>(size)};
    } else if (PyObject_GetBuffer(object.ptr(), &buffer_, PyBUF_ND | PyBUF_FORMAT) == 0) {
      require_bytes();
      view_ = {static_cast<const char*>(buffer_.buf), static_cast<std::size_t>(buffer_.len)};
    } else {
      throw py::error_already_set();
    }
  }
  Text(const Text&) = delete;
  Text& operator=(const Text&) = delete;
  ~Text() {
    if (!is_str_) {
      PyBuffer_Release(&buffer_);
    }
  }

  std::string_view view() const { return view_; }

  // Whether it is worth letting other threads run while it is read.
  bool is_long() const { return view_.size() >= 4096; }

  template <class Use>
  auto read(Use use) const {
    const LibraryCall scope(is_long());
    return use(view_);
  }

  // A length in bytes as Python indexes the object: for a str, in whole characters.
  std::size_t index(std::size_t bytes) const {
    const auto starts_character = [](char byte) {
      return (byte & 0xC0) != 0x80;
    };
    if (!is_str_) {
      return bytes;
    }
    const bool is_inside = bytes < view_.size() && !starts_character(view_[bytes]);
    const auto starts = std::ranges::count_if(view_.substr(0, bytes), starts_character);
    return static_cast<std::size_t>(starts) - (is_inside ? 1 : 0);
  }

 private:
  // The memory of an array of numbers or of objects is no text.
  void require_bytes() {
    const std::string format = buffer_.format != nullptr ? buffer_.format : "B";
    if (buffer_.itemsize != 1 || format.find_first_of("Bbcs") == std::string::npos) {
      PyBuffer_Release(&buffer_);
      throw py::type_error("a buffer must hold bytes, and this one has items of the format '" +
                           format + "'; pass one word at a time, or join them with newlines");
    }
  }

  bool is_str_;
  Py_buffer buffer_;
  std::string_view view_;
};

// A str if the word is UTF-8, and else bytes.
inline py::object word_object(const std::string& word) {
  PyObject* const text =
      PyUnicode_DecodeUTF8(word.data(), static_cast<Py_ssize_t>(word.size()), nullptr);
  if (text == nullptr) {
    PyErr_Clear();
    return py::bytes(word);
  }
  return py::reinterpret_steal<py::object>(text);
}

// A message may quote bytes that are not UTF-8.
inline py::object message_object(const std::string& message) {
  return py::bytes(message).attr("decode")("utf-8", "backslashreplace");
}

}  // namespace boustro::python
