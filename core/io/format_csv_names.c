/* What the names in a header say about their columns. */
#include "io/format_csv.h"

/* Ways to name axes, of which one header uses one. The last two kinds only go with another. */
typedef enum {
  NAME_OTHER,
  NAME_LETTER,
  NAME_NUMBERED,
  NAME_GEOGRAPHIC,
  NAME_PROJECTED,
  NAME_ELEVATION,
  NAME_UNCLEAR, /* a further axis to some, and an attribute to others */
  NAME_KINDS
} NameKind;

typedef struct {
  NameKind kind;
  uint64_t axis;
} Name;

static const char units[] = "mm cm dm m km um nm in inch inches ft feet px deg degrees rad dd "
                            "unit units meter meters metre metres millimeters millimetres";
static const char fillers[] = "coord coords coordinate coordinates koordinate pos position point "
                              "pt vertex axis value decimal wgs84";

static const struct {
  const char *words;
  Name name;
} axis_names[] = {
    {"x xcoord xpos posx coordx", {NAME_LETTER, 0}},
    {"y ycoord ypos posy coordy", {NAME_LETTER, 1}},
    {"z zcoord zpos posz coordz", {NAME_LETTER, 2}},
    {"lon lng long longitude", {NAME_GEOGRAPHIC, 0}},
    {"lat latitude", {NAME_GEOGRAPHIC, 1}},
    {"easting eastings east rechtswert", {NAME_PROJECTED, 0}},
    {"northing northings north hochwert", {NAME_PROJECTED, 1}},
    {"elevation elev ele altitude alt", {NAME_ELEVATION, 2}},
    {"height h depth theta", {NAME_UNCLEAR, 2}},
    {"w rx roll", {NAME_UNCLEAR, 3}},
};

static bool is_among(Text word, const char *words) {
  for (Text rest = {words, strchr(words, '\0')}; !text_is_empty(rest);) {
    Text known = text_take_word(&rest);
    size_t same = 0;
    if (text_size(known) != text_size(word)) continue;
    while (same < text_size(word) && to_lower(word.at[same]) == known.at[same]) same++;
    if (same == text_size(word)) return true;
  }
  return false;
}

static bool is_in_word(char c) { return is_letter(c) || is_digit(c) || (unsigned char)c >= 0x80; }

/* The next word of a name. It is empty at the end, and where a unit or a comment begins. */
static Text take_name_word(Text *name) {
  for (; name->at < name->end && !is_in_word(*name->at); name->at++)
    if (strchr("([/#", *name->at)) name->end = name->at + 1;
  Text word = {name->at, name->at};
  while (word.end < name->end && is_in_word(*word.end)) word.end++;
  name->at = word.end;
  return word;
}

static Name name_of_word(Text word) {
  for (size_t i = 0; i < sizeof axis_names / sizeof *axis_names; i++)
    if (is_among(word, axis_names[i].words)) return axis_names[i].name;
  uint64_t number = 0;
  if (!text_to_count((Text){word.at + 1, word.end}, &number)) return (Name){NAME_OTHER, 0};
  if (to_lower(*word.at) == 'x') return (Name){NAME_NUMBERED, number};
  /* x1,y1,x2,y2 are two points, and not two axes beside two attributes. */
  return to_lower(*word.at) == 'y' ? (Name){NAME_UNCLEAR, UINT64_MAX} : (Name){NAME_OTHER, 0};
}

static Name name_of(Text field) {
  enum { MOST_WORDS = 16 };
  Name name = {NAME_OTHER, 0};
  int words = 0;
  if (text_has(field, ',') || text_has(field, ';')) return name;
  for (Text word; word = take_name_word(&field), !text_is_empty(word);) {
    if (++words > MOST_WORDS) return (Name){NAME_OTHER, 0};
    if (is_among(word, units) || is_among(word, fillers)) continue;
    if (name.kind == NAME_LETTER && name.axis == 0 && text_to_count(word, &name.axis)) {
      name.kind = NAME_NUMBERED;
      continue;
    }
    if (name.kind != NAME_OTHER) return (Name){NAME_OTHER, 0};
    name = name_of_word(word);
    if (name.kind == NAME_OTHER) break;
  }
  return name;
}

size_t csv_count_axis_names(const Record *record) {
  size_t count = 0;
  for (size_t i = 0; i < record->fields.count && context_spend(record->arena->context, 50); i++) {
    NameKind kind = name_of(record->fields.items[i]).kind;
    count += kind != NAME_OTHER && kind < NAME_ELEVATION;
  }
  return count;
}

bool csv_names_an_id(Text name, char separator) {
  static const char ids[] = "id idx index fid oid objectid nr no num number row name label";
  /* Words between blanks may as well be a title, such as "Point cloud". */
  if (separator == CSV_BLANKS) return is_among(name, "id idx fid nr");
  if (is_among(name, "# point pt vertex node") || text_equals(name, "Unnamed: 0")) return true;
  Text last = {name.at, name.at};
  for (Text word; word = take_name_word(&name), !text_is_empty(word);) last = word;
  return is_among(last, ids);
}

bool csv_is_unit(Text field) {
  bool is_bracketed = text_starts(field, '(') || text_starts(field, '[');
  if (is_bracketed) return csv_field_kind(field) == FIELD_TEXT;
  Text word = take_name_word(&field);
  return is_among(word, units) && text_is_empty(take_name_word(&field));
}

bool csv_names_a_total(Text field) {
  if (text_is_empty(field) || is_digit(field.end[-1])) return false;
  field.end -= field.end[-1] == ':';
  return text_is_word(field, "grand total") ||
         is_among(field, "total totals subtotal sum summe gesamt mean average avg");
}

static bool refuse_name(const Record *header, size_t column, const char *words) {
  return csv_refuse(header->arena->context, csv_sighting(header, column), words);
}

/* The kind of names that give the axes. x and y prevail over names from maps. */
static NameKind choose_kind(const Record *header, const Name *names) {
  size_t counts[NAME_KINDS] = {0};
  for (size_t i = 0; i < header->fields.count; i++)
    counts[names[i].kind] += names[i].kind != NAME_LETTER || names[i].axis < 2;
  NameKind chosen = NAME_LETTER;
  for (NameKind kind = NAME_PROJECTED; kind >= NAME_LETTER; kind--)
    if (counts[kind] > 0 && MIN(counts[kind], 2) >= MIN(counts[chosen], 2)) chosen = kind;
  for (size_t i = 0; i < header->fields.count; i++) {
    bool is_rival = chosen == NAME_GEOGRAPHIC ? names[i].kind == NAME_PROJECTED
                    : chosen == NAME_LETTER   ? names[i].kind == NAME_NUMBERED
                                              : names[i].axis == UINT64_MAX;
    if (is_rival)
      refuse_name(header, i,
                  "is ambiguous beside the other axes: name just the coordinates x, y, z "
                  "or x1, x2, ...");
  }
  return chosen;
}

bool csv_add_axis(Layout *layout, Arena *arena, size_t line, size_t column) {
  if (layout->axes.count < MAX_AMBIENT_DIM) return LIST_PUSH(arena, layout->axes, column);
  return context_fail(arena->context, MK_LIMIT,
                      "line %zu: more coordinates than the limit of %d on the dimension", line,
                      MAX_AMBIENT_DIM);
}

/* Adds the one column of this name as the next axis, and says whether there is one. */
static bool add_axis(Layout *layout, const Record *header, const Name *names, Name wanted) {
  bool found = false;
  if (!context_spend(header->arena->context, header->fields.count / 4)) return false;
  for (size_t i = 0; i < header->fields.count; i++) {
    if (names[i].kind != wanted.kind || names[i].axis != wanted.axis) continue;
    if (found)
      return refuse_name(header, i, "names an axis for the second time; rename one column");
    layout->roles.items[i] = COLUMN_COORDINATE;
    found = csv_add_axis(layout, header->arena, header->line, i);
  }
  return found;
}

static void add_axes(Layout *layout, const Record *header, const Name *names, NameKind kind) {
  add_axis(layout, header, names, (Name){kind, 0});
  Name next = {kind, 1};
  if (kind == NAME_NUMBERED) {
    while (add_axis(layout, header, names, next)) next.axis++;
    return;
  }
  add_axis(layout, header, names, next);
  if (!add_axis(layout, header, names, (Name){NAME_LETTER, 2}) && layout->axes.count == 2)
    add_axis(layout, header, names, (Name){NAME_ELEVATION, 2});
}

/* A column that is left over must not look like one more axis. */
static bool check_leftovers(Layout *layout, const Record *header, const Name *names,
                            NameKind kind) {
  size_t dim = layout->axes.count;
  bool has_gap =
      dim == 1 || (dim == 2 && kind != NAME_NUMBERED && names[layout->axes.items[1]].axis == 2);
  for (size_t i = 0; i < header->fields.count; i++) {
    if (layout->roles.items[i] != COLUMN_IGNORED) continue;
    if (!context_spend(header->arena->context, 20)) return false;
    if (names[i].kind == kind)
      return refuse_name(header, i, "follows a gap: number the axes x1, x2, ... without one");
    if (names[i].kind == NAME_UNCLEAR && names[i].axis == dim)
      return refuse_name(header, i,
                         "is ambiguous: if it is a coordinate, name the axes x, y, z or x1, x2, "
                         "...; if not, call it 'label'");
    Text field = header->fields.items[i];
    if (has_gap && !text_is_empty(field) && !csv_names_an_id(field, ','))
      layout->roles.items[i] = COLUMN_LABEL;
  }
  return true;
}

bool csv_apply_names(Layout *layout, const Record *header) {
  size_t count = header->fields.count;
  Name *names = NEW(header->arena, Name, count);
  if (!names || !LIST_RESERVE(header->arena, layout->roles, count)) return false;
  layout->roles.count = count;
  layout->has_header = layout->has_axis_names = true;
  for (size_t i = 0; i < count; i++) {
    if (!context_spend(header->arena->context, 50)) return false;
    names[i] = name_of(header->fields.items[i]);
    /* pandas and R leave the index, in the first column, without a name. */
    bool is_unnamed = i > 0 && text_is_empty(header->fields.items[i]);
    layout->roles.items[i] = is_unnamed ? COLUMN_LABEL : COLUMN_IGNORED;
  }
  NameKind kind = choose_kind(header, names);
  add_axes(layout, header, names, kind);
  return context_ok(header->arena->context) && check_leftovers(layout, header, names, kind);
}
