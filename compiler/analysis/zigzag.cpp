#include "analysis/zigzag.hpp"

#include <algorithm>
#include <pugixml.hpp>
#include <sstream>

namespace boustro {
namespace {

constexpr std::size_t margin = 16;
constexpr std::size_t tape_height = 30;
constexpr std::size_t row_height = 22;
constexpr std::size_t character_width = 8;
constexpr const char* ink = "#1f2937";
constexpr const char* faint = "#d1d5db";
constexpr const char* rightward = "#1d4ed8";
constexpr const char* leftward = "#c2410c";

struct Point {
  std::size_t x, y;
};

// An attribute of an SVG element.
struct Attribute {
  Attribute(const char* key, const char* text) : name(key), value(text) {}
  Attribute(const char* key, std::size_t number) : name(key), value(std::to_string(number)) {}
  const char* name;
  std::string value;
};

pugi::xml_node add(pugi::xml_node parent, const char* element,
                   std::initializer_list<Attribute> attributes) {
  pugi::xml_node node = parent.append_child(element);
  for (const auto& [name, value] : attributes) {
    node.append_attribute(name) = value.c_str();
  }
  return node;
}

void add_line(pugi::xml_node svg, Point from, Point to, const char* colour, const char* width) {
  add(svg, "line",
      {{"x1", from.x},
       {"y1", from.y},
       {"x2", to.x},
       {"y2", to.y},
       {"stroke", colour},
       {"stroke-width", width}});
}

// The XML library escapes the text.
void add_text(pugi::xml_node svg, Point at, const char* anchor, const std::string& words) {
  constexpr std::size_t baseline = 4;
  const pugi::xml_node node =
      add(svg, "text", {{"x", at.x}, {"y", at.y + baseline}, {"text-anchor", anchor}});
  if (!words.empty()) {
    node.text() = words.c_str();
  }
}

// `x` is the middle of the cell. A line runs down from it, behind the path.
void add_cell(pugi::xml_node svg, std::size_t x, std::size_t width, std::size_t bottom,
              const std::string& letter) {
  add_line(svg, {x, margin + tape_height}, {x, bottom}, faint, "1");
  add(svg, "rect",
      {{"x", x - width / 2},
       {"y", margin},
       {"width", width},
       {"height", tape_height},
       {"fill", "#f9fafb"},
       {"stroke", ink}});
  add_text(svg, {x, margin + tape_height / 2}, "middle", letter);
}

}  // namespace

std::string draw_zigzag(const std::vector<std::string>& cells, const std::vector<ZigzagStep>& path,
                        const std::string& caption) {
  std::size_t longest_name = 0;
  for (const ZigzagStep& step : path) {
    longest_name = std::max(longest_name, step.state.size());
  }
  const std::size_t longest_letter = std::ranges::max(cells, {}, &std::string::size).size();
  const std::size_t cell_width = (longest_letter + 2) * character_width;
  const std::size_t width =
      std::max(cells.size() * cell_width + (longest_name + 2) * character_width,
               caption.size() * character_width);
  const std::size_t height = margin + tape_height + (path.size() + 2) * row_height + row_height / 2;
  const auto x = [&](std::size_t position) {
    return margin + position * cell_width + cell_width / 2;
  };
  const auto point = [&](std::size_t step) {
    return Point{x(path[step].position), margin + tape_height + (step + 1) * row_height};
  };

  pugi::xml_document document;
  const pugi::xml_node svg = add(document, "svg",
                                 {{"xmlns", "http://www.w3.org/2000/svg"},
                                  {"width", width + 2 * margin},
                                  {"height", height},
                                  {"font-family", "monospace"},
                                  {"font-size", "13"},
                                  {"fill", ink}});
  add(svg, "rect", {{"width", "100%"}, {"height", "100%"}, {"fill", "white"}});
  for (std::size_t position = 0; position < cells.size(); ++position) {
    add_cell(svg, x(position), cell_width, height - 2 * row_height, cells[position]);
  }
  for (std::size_t step = 0; step + 1 < path.size(); ++step) {
    const bool goes_right = path[step + 1].position > path[step].position;
    add_line(svg, point(step), point(step + 1), goes_right ? rightward : leftward, "2");
  }
  for (std::size_t step = 0; step < path.size(); ++step) {
    add(svg, "circle", {{"cx", point(step).x}, {"cy", point(step).y}, {"r", "4"}});
    add_text(svg, {x(cells.size()) - cell_width / 4, point(step).y}, "start", path[step].state);
  }
  add_text(svg, {margin, height - margin}, "start", caption);
  std::ostringstream stream;
  document.save(stream, " ");
  return stream.str();
}

}  // namespace boustro
