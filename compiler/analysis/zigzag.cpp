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

using Attributes = std::initializer_list<std::pair<const char*, std::string>>;

// The XML library escapes the text.
pugi::xml_node add(pugi::xml_node parent, const char* element, Attributes attributes,
                   const std::string& text = {}) {
  pugi::xml_node node = parent.append_child(element);
  for (const auto& [name, value] : attributes) {
    node.append_attribute(name) = value.c_str();
  }
  if (!text.empty()) {
    node.text() = text.c_str();
  }
  return node;
}

class Canvas {
 public:
  Canvas(std::size_t cell_width, std::size_t width, std::size_t height)
      : cell_width_(cell_width), height_(height) {
    svg_ = add(document_, "svg",
               {{"xmlns", "http://www.w3.org/2000/svg"},
                {"width", px(width)},
                {"height", px(height)},
                {"font-family", "monospace"},
                {"font-size", "13"},
                {"fill", ink}});
    add(svg_, "rect", {{"width", "100%"}, {"height", "100%"}, {"fill", "white"}});
  }

  void cell(std::size_t position, const std::string& letter) {
    line(x(position), margin + tape_height, x(position), height_ - 2 * row_height, faint, "1");
    add(svg_, "rect",
        {{"x", px(x(position) - cell_width_ / 2)},
         {"y", px(margin)},
         {"width", px(cell_width_)},
         {"height", px(tape_height)},
         {"fill", "#f9fafb"},
         {"stroke", ink}});
    text(x(position), margin + tape_height / 2, "middle", letter);
  }

  void move(std::size_t step, std::size_t from, std::size_t to) {
    line(x(from), y(step), x(to), y(step + 1), to > from ? rightward : leftward, "2");
  }

  void state(std::size_t step, std::size_t position, std::size_t cells, const std::string& name) {
    add(svg_, "circle", {{"cx", px(x(position))}, {"cy", px(y(step))}, {"r", "4"}});
    text(x(cells) - cell_width_ / 4, y(step), "start", name);
  }

  void caption(const std::string& words) { text(margin, height_ - margin, "start", words); }

  std::string finish() const {
    std::ostringstream stream;
    document_.save(stream, " ");
    return stream.str();
  }

 private:
  static std::string px(std::size_t value) { return std::to_string(value); }
  std::size_t x(std::size_t position) const {
    return margin + position * cell_width_ + cell_width_ / 2;
  }
  static std::size_t y(std::size_t step) { return margin + tape_height + (step + 1) * row_height; }

  void line(std::size_t x1, std::size_t y1, std::size_t x2, std::size_t y2, const char* colour,
            const char* width) {
    add(svg_, "line",
        {{"x1", px(x1)},
         {"y1", px(y1)},
         {"x2", px(x2)},
         {"y2", px(y2)},
         {"stroke", colour},
         {"stroke-width", width}});
  }

  void text(std::size_t at_x, std::size_t at_y, const char* anchor, const std::string& words) {
    constexpr std::size_t baseline = 4;
    add(svg_, "text", {{"x", px(at_x)}, {"y", px(at_y + baseline)}, {"text-anchor", anchor}},
        words);
  }

  std::size_t cell_width_;
  std::size_t height_;
  pugi::xml_document document_;
  pugi::xml_node svg_;
};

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
  Canvas canvas(cell_width, width + 2 * margin,
                margin + tape_height + (path.size() + 2) * row_height + row_height / 2);
  for (std::size_t position = 0; position < cells.size(); ++position) {
    canvas.cell(position, cells[position]);
  }
  for (std::size_t step = 0; step + 1 < path.size(); ++step) {
    canvas.move(step, path[step].position, path[step + 1].position);
  }
  for (std::size_t step = 0; step < path.size(); ++step) {
    canvas.state(step, path[step].position, cells.size(), path[step].state);
  }
  canvas.caption(caption);
  return canvas.finish();
}

}  // namespace boustro
