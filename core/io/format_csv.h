/* The parts of the CSV reader. A sample of the first lines settles the layout, and then every line
 * is held to it. Whatever could be read in two ways is refused. */
#ifndef MK_IO_FORMAT_CSV_H
#define MK_IO_FORMAT_CSV_H

#include "io/format.h"

/* ---- Records and fields: format_csv_fields.c ---- */

/* Separators that are no single character: any run of blanks, and none, for a single column. */
enum { CSV_BLANKS = ' ', CSV_WHOLE_LINE = '\n' };
#define CSV_SEPARATORS ";\t|, "

typedef struct {
  Arena *arena;
  Source *source;
  Text text;   /* with plain minus signs and blanks; it lasts until the next record */
  size_t line; /* where it starts */
  LIST(char) buffer;
  LIST(Text) fields; /* without blanks and quotes around them, or empty ones at the end */
} Record;

/* Takes a line, or several if a quote is open. Returns false at the end, and on failure. */
bool csv_next_record(Record *record);
bool csv_split(Record *record, Text text, char separator);

/* The size of the mark that opens a comment line, or 0. */
size_t csv_comment_mark(Text line);

/* Whether the line holds nothing but separators, or is a rule or a fence of Markdown. */
bool csv_is_filler(Text line);

static inline Text csv_field(const Record *record, size_t column) {
  return column < record->fields.count ? record->fields.items[column]
                                       : (Text){record->text.end, record->text.end};
}

/* ---- Numbers: format_csv_numbers.c ---- */

/* A damaged field starts like a number, or stands for a missing one. */
typedef enum { FIELD_EMPTY, FIELD_TEXT, FIELD_NUMBER, FIELD_DAMAGED, FIELD_KINDS } FieldKind;

FieldKind csv_field_kind(Text field);

typedef struct {
  size_t line, column; /* from 1; line 0 stands for nowhere */
  Excerpt text;
} Sighting;

/* Numbers such as 1.500, which are read as decimals until the file shows what the mark means. */
typedef struct {
  Sighting first;
  LIST(size_t) entries; /* in the builder */
} Doubts;

typedef struct {
  Builder points;
  char decimal_mark; /* 0 until it is known */
  Doubts with_point, with_comma;
  Sighting first_comma, first_blank; /* inside a number */
  LIST(char) plain;
} Numbers;

bool csv_add_number(Numbers *numbers, const Record *record, size_t column);

/* Decides the doubtful numbers, or fails. */
bool csv_settle_numbers(Numbers *numbers, char separator);

static inline Sighting csv_sighting(const Record *record, size_t column) {
  return (Sighting){record->line, column + 1, text_excerpt(csv_field(record, column))};
}

/* Fails with the place, the field and then the words. */
bool csv_refuse(mk_context *context, Sighting sighting, const char *words);

/* ---- The layout: format_csv_names.c and format_csv_layout.c ---- */

typedef enum {
  COLUMN_COORDINATE,
  COLUMN_IGNORED, /* the header says that it is no coordinate */
  COLUMN_LABEL    /* nothing says so, so it must hold no number */
} ColumnRole;

typedef struct {
  char separator;
  LIST(ColumnRole) roles;
  LIST(size_t) axes;  /* the column of each coordinate */
  size_t header_line; /* 0 if there is none, or if it is a comment */
  bool has_axis_names;
  bool has_header;
} Layout;

/* Makes a column of that line the next axis, unless there are too many. */
bool csv_add_axis(Layout *layout, Arena *arena, size_t line, size_t column);

size_t csv_count_axis_names(const Record *record);
bool csv_names_an_id(Text name, char separator);
bool csv_is_unit(Text field);
bool csv_names_a_total(Text field);

/* Sets the roles and axes from the fields of a header with axis names, or fails. */
bool csv_apply_names(Layout *layout, const Record *header);

/* Looks ahead from the source's position. `layout->separator` is set if the file declares one, and
 * `comment` is the comment before that position, which may name the columns. */
bool csv_find_layout(Layout *layout, Arena *arena, Source *source, Text comment);

/* Whether a record that is split by the layout is a title or a footer, and no damaged point. */
bool csv_is_prose(const Layout *layout, const Record *record);

/* ---- Writing: format_csv_write.c ---- */

void csv_write(const Writer *writer);

#endif
