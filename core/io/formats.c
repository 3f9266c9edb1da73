/* The table of formats, and the choice among them. */
#include "io/format.h"

#include <stdio.h>

/* In the order of detection: binary formats first, and each before any that is less particular. */
static const Format *const formats[] = {
    &format_blob, // its opening line

    // Binary geometry values
    &format_spatialite, // these four by their marks and their length
    &format_gpkg,
    &format_wkb,
    &format_geopoly,

    // Meshes that may be binary
    &format_stl_binary, // its size, or its records

    // JSON
    &format_lattice,  // an object with certain keys
    &format_geojson,  // an object with other keys
    &format_polymake, // likewise
    &format_json,     // any other

    // Geometry values as text
    &format_wkt,    // the name of a type
    &format_hexwkb, // the header of WKB

    // Meshes as text
    &format_ply, // its first line
    &format_stl, // solid, then a facet
    &format_off, // its keyword, or counts that fit
    &format_obj, // known statements up to a vertex

    // Polytope files
    &format_ext,      // a line with a keyword
    &format_ine,      // read as ext is
    &format_doubtful, // counts that could be coordinates
    &format_palp,     // two counts over integers
    &format_qhull,    // two counts over any numbers

    // Any other text
    &format_csv,

    // Pictures, which are only written
    &format_svg,
    &format_dot,
    &format_hasse,
};

enum { FORMAT_COUNT = sizeof formats / sizeof formats[0] };

const Format *format_named(mk_context *context, const char *name) {
  for (size_t i = 0; i < FORMAT_COUNT; i++)
    if (formats[i]->name && equals_word(name, strlen(name), formats[i]->name)) return formats[i];
  char known[256] = "";
  for (size_t i = 0; i < FORMAT_COUNT; i++) {
    if (!formats[i]->name) continue;
    size_t at = strlen(known);
    (void)snprintf(known + at, sizeof known - at, "%s%s", i ? ", " : "", formats[i]->name);
  }
  context_fail(context, MK_INVALID, "unknown format '%s'; the formats are %s",
               excerpt(name, strlen(name)).text, known);
  return NULL;
}

const Format *format_detected(Source *source) {
  mk_context *context = source->arena.context;
  bool decoded = false;
  for (size_t i = 0; i < FORMAT_COUNT; i++) {
    if (formats[i]->is_text && !decoded) decoded = source_decode_text(source);
    Text head = source_head(source);
    if (!context_ok(context)) return NULL;
    if (formats[i]->detect && formats[i]->detect(head)) return formats[i];
  }
  context_fail(context, MK_INVALID, "the bytes are in no known format, or are a damaged polytope");
  return NULL;
}

const char *mk_format_of_path(const char *path) {
  const char *ending = strrchr(path, '.');
  for (size_t i = 0; ending && i < FORMAT_COUNT; i++) {
    if (!formats[i]->endings) continue;
    Text endings = {formats[i]->endings, strchr(formats[i]->endings, '\0')};
    while (!text_is_empty(endings)) {
      Text known = text_take_word(&endings);
      if (equals_word(ending, strlen(ending), text_excerpt(known).text)) return formats[i]->name;
    }
  }
  return NULL;
}
