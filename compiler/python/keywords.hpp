// The options of the library as Python's keywords, and back.
#pragma once

#include "python/objects.hpp"
#include "support/options.hpp"

namespace boustro::python {

template <class Field>
void assign(Field& field, const OptionRow& row, py::handle value) {
  if constexpr (std::is_class_v<Field> || std::is_enum_v<Field>) {
    if (py::isinstance<py::str>(value)) {
      return parse_option(field, row, value.cast<std::string>());
    }
  }
  field = value.cast<Field>();
  if constexpr (std::is_enum_v<Field>) {
    if (static_cast<std::size_t>(field) >= value_names<Field>().size()) {
      throw py::cast_error();
    }
  }
}

template <class AnyOptions>
AnyOptions options_from(const py::dict& keywords) {
  AnyOptions options;
  for (const auto& keyword : keywords) {
    const auto name = keyword.first.cast<std::string>();
    try {
      set_option(options, name,
                 [&](auto& field, const auto& row) { assign(field, row, keyword.second); });
    } catch (const py::cast_error&) {
      throw py::type_error(name + " cannot be " + py::repr(keyword.second).cast<std::string>());
    }
  }
  options.cancel = LibraryCall::cancel(options.cancel);
  return options;
}

inline py::list bytes_objects(const std::vector<std::string>& texts) {
  py::list objects;
  for (const std::string& text : texts) {
    objects.append(py::bytes(text));
  }
  return objects;
}

// As one of Python's own types, so that a pickle depends on no class of ours.
template <class Field>
py::object plain_value(const Field& field) {
  if constexpr (std::is_enum_v<Field>) {
    return py::str(value_names<Field>().at(static_cast<std::size_t>(field)));
  } else if constexpr (std::is_integral_v<Field>) {
    return py::cast(field);
  } else if constexpr (std::is_same_v<Field, std::string>) {
    return py::bytes(field);
  } else {
    return bytes_objects(field);
  }
}

// The keywords that give these options, but for `cancel`.
template <class AnyOptions>
py::dict keywords_of(const AnyOptions& options) {
  py::dict keywords;
  const auto all_of = [](AnyOptions any) {
    py::dict all;
    for_each_option(any, [&]<class Field>(Field& field, const OptionRow& row) {
      if constexpr (!std::is_same_v<Field, Cancel>) {
        all[py::cast(row.name)] = plain_value(field);
      }
    });
    return all;
  };
  const py::dict defaults = all_of(AnyOptions());
  for (const auto& [name, value] : all_of(options)) {
    if (!value.equal(defaults[name])) {
      keywords[name] = value;
    }
  }
  return keywords;
}

// Makes a Python function of `call`, whose last argument is the options.
template <class AnyOptions, class... Arguments, class Call>
auto with_keywords(Call call) {
  return [call](const Arguments&... arguments, const py::kwargs& keywords) {
    const auto options = options_from<AnyOptions>(keywords);
    const LibraryCall scope;
    return call(arguments..., options);
  };
}

// Pickles an immutable class by the state that `save` gives. Its copies are the object itself.
template <class Class, class Save, class Restore>
void pickle_by(Class& type, Save save, Restore restore) {
  static constexpr int version = 1;
  const auto get = [save](const typename Class::type& self) {
    return py::make_tuple(version, save(self));
  };
  const auto set = [restore](const py::tuple& state) {
    if (state.size() != 2 || !py::int_(version).equal(state[0])) {
      throw Error("this pickle is damaged, or is from a later release of Boustro");
    }
    return restore(py::tuple(state[1]));
  };
  type.def(py::pickle(get, set))
      .def("__copy__", [](const py::object& self) { return self; })
      .def("__deepcopy__", [](const py::object& self, const py::object& /*memo*/) { return self; });
  allow_pickling(type);
}

}  // namespace boustro::python
