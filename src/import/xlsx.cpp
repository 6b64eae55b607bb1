#include "import/xlsx.hpp"

#include <fmt/format.h>
#include <zip.h>

#include <algorithm>
#include <map>
#include <memory>
#include <pugixml.hpp>

#include "hubfront/error.hpp"
#include "io/names.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

/// Some writers put a prefix on every name.
std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

template <class Visit>
void for_children(const pugi::xml_node& parent, std::string_view name, const Visit& visit) {
  for (const pugi::xml_node& node : parent.children()) {
    if (local_name(node.name()) == name) visit(node);
  }
}

pugi::xml_node child(const pugi::xml_node& parent, std::string_view name) {
  return parent.find_child([&](const pugi::xml_node& node) { return local_name(node.name()) == name; });
}

/// Plain text, or the runs of rich text.
std::string text_of(const pugi::xml_node& item) {
  std::string text = child(item, "t").child_value();
  for_children(item, "r", [&](const pugi::xml_node& run) { text += child(run, "t").child_value(); });
  return text;
}

/// An XML part, parsed in its own buffer.
struct Part {
  std::string bytes;
  pugi::xml_document document;
  [[nodiscard]] pugi::xml_node root() const { return document.document_element(); }
};

class Package {
 public:
  Package(std::string_view bytes, const std::string& source) : source_(source), size_(bytes.size()) {
    zip_source_t* data = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    zip_.reset(data == nullptr ? nullptr : zip_open_from_source(data, ZIP_RDONLY, nullptr));
    if (zip_) return;
    zip_source_free(data);
    refuse("the workbook is damaged or cut short");
  }

  [[noreturn]] void refuse(const std::string& cause) const { throw InputError(source_ + ": " + cause); }

  /// Returns false if there is no such part.
  bool read(const std::string& name, Part& part) const {
    zip_stat_t stat;
    if (zip_stat(zip_.get(), name.c_str(), ZIP_FL_NOCASE, &stat) != 0) return false;
    if (stat.size > std::min(kMaxUnpackedBytes, (std::size_t{1} << 20) + kMaxPackingRatio * size_)) {
      refuse(
          fmt::format("{} unpacks to {} bytes, past the limit of {} GiB and of {} times the file's size; "
                      "save the sheet as CSV",
                      printable(name), stat.size, kMaxUnpackedBytes >> 30, kMaxPackingRatio));
    }
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(zip_.get(), stat.index, 0),
                                                                 zip_fclose);
    part.bytes.resize(stat.size);
    char beyond = 0;  // Reading to the end checks the checksum, and that the stated size is true.
    if (!file || zip_fread(file.get(), part.bytes.data(), stat.size) != static_cast<zip_int64_t>(stat.size) ||
        zip_fread(file.get(), &beyond, 1) != 0) {
      refuse(fmt::format("the workbook is damaged or encrypted: {} cannot be unpacked", printable(name)));
    }
    const unsigned options = pugi::parse_default | pugi::parse_ws_pcdata_single | pugi::parse_embed_pcdata;
    const pugi::xml_parse_result result =
        part.document.load_buffer_inplace(part.bytes.data(), part.bytes.size(), options);
    if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (!result)
      refuse(fmt::format("the workbook is damaged: {}: {}", printable(name), result.description()));
    return true;
  }

 private:
  const std::string& source_;
  std::size_t size_;
  std::unique_ptr<zip_t, void (*)(zip_t*)> zip_{nullptr, zip_discard};
};

CellKind kind_of_format(int id, std::string_view code) {
  if (id == 9 || id == 10) return CellKind::percentage;
  if ((id >= 14 && id <= 22) || (id >= 45 && id <= 47)) return CellKind::unusable;
  for (std::size_t i = 0; i < code.size(); ++i) {
    if (code[i] == '%') return CellKind::percentage;
    if (std::string_view("dmyhsDMYHS").find(code[i]) != std::string_view::npos) return CellKind::unusable;
    // Literal text, colours and locales say nothing of the value.
    if (code[i] == '"' || code[i] == '[') {
      i = std::min(code.find(code[i] == '"' ? '"' : ']', i + 1), code.size());
    } else if (code[i] == '\\' || code[i] == '_' || code[i] == '*') {
      ++i;
    }
  }
  return CellKind::number;
}

class Workbook {
 public:
  Workbook(std::string_view bytes, const std::string& source) : package_(bytes, source) {
    Part book;
    Part relations;
    if (!package_.read("xl/workbook.xml", book) || !package_.read("xl/_rels/workbook.xml.rels", relations)) {
      package_.refuse("this zip archive is no xlsx workbook; save it as xlsx or CSV");
    }
    std::map<std::string, std::string> targets;
    for (const pugi::xml_node& relation : relations.root().children()) {
      const std::string target = relation.attribute("Target").value();
      const std::string path = target.starts_with('/') ? target.substr(1) : "xl/" + target;
      const std::string_view type = relation.attribute("Type").value();
      targets[relation.attribute("Id").value()] = path;
      if (type.ends_with("/sharedStrings")) strings_part_ = path;
      if (type.ends_with("/styles")) styles_part_ = path;
    }
    for_children(child(book.root(), "sheets"), "sheet", [&](const pugi::xml_node& sheet) {
      names_.emplace_back(sheet.attribute("name").value());
      parts_.push_back(targets[sheet
                                   .find_attribute([](const pugi::xml_attribute& attribute) {
                                     return local_name(attribute.name()) == "id";
                                   })
                                   .value()]);
    });
  }

  [[nodiscard]] std::size_t choose(const std::string& wanted,
                                   const std::vector<std::string>& usual_names) const {
    const std::string all = printable(fmt::format("{}", fmt::join(names_, ", ")).substr(0, 600));
    if (!wanted.empty()) {
      if (const std::optional<int> found = NameIndex(names_).find(wanted)) return *found;
      package_.refuse(fmt::format("there is no sheet {}; the sheets are {}", in_quotes(wanted), all));
    }
    std::vector<std::size_t> usual;
    for (std::size_t i = 0; i < names_.size(); ++i) {
      if (names_.size() == 1 ||
          std::count(usual_names.begin(), usual_names.end(), heading_key(names_[i])) > 0)
        usual.push_back(i);
    }
    if (usual.size() != 1)
      package_.refuse(fmt::format("name the sheet to read, as FILE.xlsx:SHEET; the sheets are {}", all));
    return usual[0];
  }

  Sheet read(std::size_t index, const std::string& source) {
    read_strings_and_styles();
    Sheet sheet;
    sheet.source = fmt::format("{}, sheet {}", source, in_quotes(names_[index]));
    Part part;
    if (!package_.read(parts_[index], part)) sheet.refuse("the workbook is damaged: the sheet is missing");
    std::size_t line = 0;
    for_children(child(part.root(), "sheetData"), "row", [&](const pugi::xml_node& row) {
      line = row.attribute("r").as_uint(static_cast<unsigned>(line + 1));
      int column = -1;
      for_children(row, "c", [&](const pugi::xml_node& cell) {
        column = column_of(cell.attribute("r").value(), column + 1);
        add_cell(cell, line, column, sheet);
      });
    });
    return sheet;
  }

 private:
  static int column_of(std::string_view reference, int next) {
    int column = 0;
    for (std::size_t i = 0; i < reference.size() && i < 4 && reference[i] >= 'A' && reference[i] <= 'Z'; ++i)
      column = column * 26 + reference[i] - 'A' + 1;
    return column > 0 ? column - 1 : std::min(next, kMaxColumns);
  }

  void read_strings_and_styles() {
    Part strings;
    if (package_.read(strings_part_, strings))
      for_children(strings.root(), "si",
                   [&](const pugi::xml_node& item) { strings_.push_back(text_of(item)); });
    Part styles;
    if (!package_.read(styles_part_, styles)) return;
    std::map<int, std::string> codes;
    for_children(child(styles.root(), "numFmts"), "numFmt", [&](const pugi::xml_node& format) {
      codes[format.attribute("numFmtId").as_int()] =
          std::string_view(format.attribute("formatCode").value()).substr(0, 255);
    });
    for_children(child(styles.root(), "cellXfs"), "xf", [&](const pugi::xml_node& style) {
      const int id = style.attribute("numFmtId").as_int();
      kinds_.push_back(kind_of_format(id, codes[id]));
    });
  }

  void add_cell(const pugi::xml_node& cell, std::size_t line, int column, Sheet& sheet) const {
    const std::string_view type = cell.attribute("t").value();
    const pugi::xml_node value = child(cell, "v");
    const std::string_view text = value.child_value();
    const std::size_t style = cell.attribute("s").as_uint();
    const CellKind kind = style < kinds_.size() ? kinds_[style] : CellKind::number;
    if (type == "inlineStr") return sheet.add(line, column, text_of(child(cell, "is")), CellKind::text);
    if (type == "str" || type == "e") return sheet.add(line, column, text, CellKind::text);
    if (text.empty())
      return sheet.add(line, column, child(cell, "f").empty() ? "" : "a formula with no saved value",
                       CellKind::unusable);
    if (type == "b") return sheet.add(line, column, text == "0" ? "false" : "true", CellKind::text);
    if (type == "s") {
      const std::size_t index = value.text().as_uint();
      if (index >= strings_.size())
        sheet.refuse(fmt::format("the workbook is damaged: row {} refers to a text that it lacks", line));
      return sheet.add(line, column, std::string_view(strings_[index]).substr(0, kLongestText),
                       CellKind::text);
    }
    if (type == "d" || kind == CellKind::unusable)
      return sheet.add(line, column, "a cell formatted as a date or a time", CellKind::unusable);
    sheet.add(line, column, text, kind);
  }

  /// Longer texts are remarks. Cutting them keeps one that many cells share from filling the memory.
  static constexpr std::size_t kLongestText = 1000;

  Package package_;
  std::string strings_part_;
  std::string styles_part_;
  std::vector<std::string> names_;
  std::vector<std::string> parts_;
  std::vector<std::string> strings_;
  std::vector<CellKind> kinds_;  ///< Of a number, by its style.
};

}  // namespace

Sheet parse_xlsx(std::string_view bytes, const std::string& source, const std::string& sheet,
                 const std::vector<std::string>& usual_names) {
  Workbook workbook(bytes, source);
  return workbook.read(workbook.choose(sheet, usual_names), source);
}

}  // namespace hubfront
