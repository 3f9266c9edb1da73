/* minkowski: exact Minkowski sums of convex polytopes, with their face lattices.
 *
 * Failures. A function that takes a context and returns mk_status either succeeds, or sets its
 * output pointers to NULL and leaves the cause in mk_context_message. Its other outputs are then
 * unspecified, and a builder or a reader is spent. The context stays usable. The library never
 * prints, exits or aborts.
 *
 * Ownership. An object that comes back through a `T **` belongs to the caller, who releases it with
 * mk_T_free (which accepts NULL). Objects may outlive their context, but not its allocator.
 *
 * Threads. A context or a builder serves one call at a time. Polytopes and matrices are immutable,
 * and threads may share them if their allocator is safe for threads.
 *
 * Indices count from 0, except where a comment says otherwise. */
#ifndef MINKOWSKI_H
#define MINKOWSKI_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifndef MK_API
#define MK_API __attribute__((visibility("default")))
#endif

#define MK_VERSION "1.0.0"

/* The version of the library that is running, which may be newer than MK_VERSION. */
MK_API const char *mk_version(void);

/* ---- Contexts ---- */

/* Later versions may add causes: treat any value but MK_OK as a failure. */
typedef enum {
  MK_OK = 0,
  MK_INVALID = 1,   /* bad input */
  MK_DAMAGED = 2,   /* a stored value that is not what the library wrote */
  MK_LIMIT = 3,     /* a limit would be passed */
  MK_NO_MEMORY = 4, /* the allocator refused */
  MK_CANCELLED = 5  /* the progress function asked to stop */
} mk_status;

/* Carries the allocator, the limits, the progress function and the last error. */
typedef struct mk_context mk_context;

/* Works as realloc does, with 8-byte alignment. A `new_size` of 0 frees the block. */
typedef void *(*mk_allocator)(void *user, void *block, size_t old_size, size_t new_size);

/* Called every few milliseconds of work; return true to cancel. `total` is 0 where it is unknown.
 * It must return normally, and must not use the context that called it. */
typedef bool (*mk_progress)(void *user, const char *stage, uint64_t done, uint64_t total);

typedef enum {
  MK_MAX_FACES = 0, /* faces of one polytope, the empty one and itself included; 20 million */
  MK_MAX_BYTES = 1  /* bytes of one mk_bytes result; no limit at first */
} mk_limit;

/* Text or binary output, followed by a NUL that `size` does not count. It belongs to the context,
 * and lasts until the next call on that context that gives an mk_bytes. Copy it before passing it
 * to such a call. */
typedef struct {
  const char *data;
  size_t size;
} mk_bytes;

/* A NULL allocator means the C library's. Returns NULL when out of memory. */
MK_API mk_context *mk_context_new(mk_allocator allocator, void *user);
MK_API void mk_context_free(mk_context *context);

/* The cause of a failure, until the next call that takes the context. */
MK_API const char *mk_context_message(const mk_context *context);

/* A value above what the library can represent is lowered to that. */
MK_API void mk_context_set_limit(mk_context *context, mk_limit limit, uint64_t value);
MK_API uint64_t mk_context_limit(const mk_context *context, mk_limit limit);

/* The first call to `progress` comes as soon as work starts. NULL removes the function. */
MK_API void mk_context_set_progress(mk_context *context, mk_progress progress, void *user);

/* ---- Numbers ---- */

/* Rows of exact rationals. A list of points has one row a point, a vector is one row, and a scalar
 * is one row of one entry. */
typedef struct mk_matrix mk_matrix;

/* Collects numbers, row by row, into a matrix. After a failure it can only be freed. */
typedef struct mk_builder mk_builder;

MK_API mk_status mk_builder_new(mk_context *context, mk_builder **builder);
MK_API void mk_builder_free(mk_builder *builder);
/* A hint of how many rows there will be, which saves moving them as they grow in number. */
MK_API void mk_builder_expect(mk_builder *builder, size_t rows);

MK_API mk_status mk_builder_add_integer(mk_context *context, mk_builder *builder, int64_t value);

/* Adds the shortest decimal that reads back as `value`, so 0.1 is 1/10. It must be finite. */
MK_API mk_status mk_builder_add_double(mk_context *context, mk_builder *builder, double value);

/* Adds a decimal or a fraction: "-12", "0.1", "1e-40", "1/3". The locale has no effect. */
MK_API mk_status mk_builder_add_text(mk_context *context, mk_builder *builder, const char *text,
                                     size_t size);

/* Fails on a row with no entries, or with another number of them than the first row has. */
MK_API mk_status mk_builder_end_row(mk_context *context, mk_builder *builder);

/* Hands over the rows, of which there may be none, and leaves the builder empty. */
MK_API mk_status mk_builder_finish(mk_context *context, mk_builder *builder, mk_matrix **matrix);

/* Reads JSON: a list of rows, one row ("[1,2]"), or one number. Strings may hold fractions. */
MK_API mk_status mk_matrix_from_json(mk_context *context, const char *text, size_t size,
                                     mk_matrix **matrix);

MK_API void mk_matrix_free(mk_matrix *matrix);
MK_API size_t mk_matrix_rows(const mk_matrix *matrix);
MK_API size_t mk_matrix_columns(const mk_matrix *matrix);

typedef struct {
  bool is_integer; /* the value is an integer that fits 64 bits */
  int64_t integer; /* the value, if so */
  double nearest;  /* always set; infinite past the range of doubles */
} mk_number;

MK_API mk_status mk_matrix_number(mk_context *context, const mk_matrix *matrix, size_t row,
                                  size_t column, mk_number *number);

/* An entry in lowest terms: "3", "-1/3". */
MK_API mk_status mk_matrix_exact(mk_context *context, const mk_matrix *matrix, size_t row,
                                 size_t column, mk_bytes *text);

/* Lossless JSON of one row, or of all: [0.3,"1/3"]. */
MK_API mk_status mk_matrix_row_json(mk_context *context, const mk_matrix *matrix, size_t row,
                                    mk_bytes *json);
MK_API mk_status mk_matrix_json(mk_context *context, const mk_matrix *matrix, mk_bytes *json);

/* ---- Making polytopes ---- */

/* A bounded convex polytope with its whole face lattice. It may be flat, a point or empty. */
typedef struct mk_polytope mk_polytope;

/* Polytopes count their owners. Retaining adds one, in constant time, and returns its argument. */
MK_API mk_polytope *mk_polytope_retain(const mk_polytope *polytope);
MK_API void mk_polytope_free(mk_polytope *polytope);

/* The bytes of memory that it holds now. Derived data, such as superfaces, adds to them. */
MK_API size_t mk_polytope_memory(const mk_polytope *polytope);

/* The convex hull of one point or more. */
MK_API mk_status mk_hull(mk_context *context, const mk_matrix *points, mk_polytope **hull);

typedef enum {
  MK_AS_IS = 0,  /* a shape that is not convex is an error */
  MK_AS_HULL = 1 /* the convex hull of whatever the input holds */
} mk_reading;

/* Reads a stored BLOB, or text or bytes in a known format. A NULL `format` detects it. */
MK_API mk_status mk_read(mk_context *context, const void *data, size_t size, const char *format,
                         mk_reading reading, mk_polytope **polytope);

/* Goes through a data set: input that holds any number of polytopes, in a known format. */
typedef struct mk_reader mk_reader;

/* Writes up to `capacity` bytes and their number, which is 0 only at the end. Returns false on
 * failure. It must return normally, and must not use the context that called it. */
typedef bool (*mk_input)(void *user, void *buffer, size_t capacity, size_t *size);

/* The bytes must outlive the reader. Later calls may pass another context of the same allocator. */
MK_API mk_status mk_reader_new(mk_context *context, const void *data, size_t size,
                               const char *format, mk_reading reading, mk_reader **reader);

/* The same on a stream, in memory that does not grow with the number of polytopes. */
MK_API mk_status mk_reader_on_input(mk_context *context, mk_input input, void *user,
                                    const char *format, mk_reading reading, mk_reader **reader);

/* Gives a NULL polytope at the end, and after a failure. The name is UTF-8, with NULL data if the
 * input gives none; it belongs to the reader, and lasts until the next call. */
MK_API mk_status mk_reader_next(mk_context *context, mk_reader *reader, mk_polytope **polytope,
                                mk_bytes *name);
MK_API void mk_reader_free(mk_reader *reader);

/* normals * x <= bounds and equations * x = values. Bounds and values are one row or one column.
 * The last two may be NULL, and either system may have no rows. A system with no solution gives the
 * empty polytope; one that is unbounded fails. */
MK_API mk_status mk_from_inequalities(mk_context *context, const mk_matrix *normals,
                                      const mk_matrix *bounds, const mk_matrix *equations,
                                      const mk_matrix *values, mk_polytope **polytope);

/* Face i lists the vertex numbers, counted from 1, from `members[starts[i]]` to just before
 * `members[starts[i + 1]]`. Every row must be a vertex, every list a face, and every facet listed.
 */
MK_API mk_status mk_from_lattice(mk_context *context, const mk_matrix *vertices,
                                 const int64_t *members, const size_t *starts, size_t face_count,
                                 mk_polytope **polytope);

/* The same from {"vertices":[...],"faces":[...]}. */
MK_API mk_status mk_from_lattice_json(mk_context *context, const char *text, size_t size,
                                      mk_polytope **polytope);

/* The empty set, [0,1]^d, conv(0, e1..ed) and conv(+-e1..+-ed), in R^d. */
MK_API mk_status mk_empty(mk_context *context, int64_t d, mk_polytope **polytope);
MK_API mk_status mk_cube(mk_context *context, int64_t d, mk_polytope **polytope);
MK_API mk_status mk_simplex(mk_context *context, int64_t d, mk_polytope **polytope);
MK_API mk_status mk_cross(mk_context *context, int64_t d, mk_polytope **polytope);

/* Each takes two vectors. A box may be flat, but `low` must nowhere exceed `high`. */
MK_API mk_status mk_box(mk_context *context, const mk_matrix *low, const mk_matrix *high,
                        mk_polytope **polytope);
MK_API mk_status mk_segment(mk_context *context, const mk_matrix *from, const mk_matrix *to,
                            mk_polytope **polytope);

/* The sum of the segments from the origin to each row. */
MK_API mk_status mk_zonotope(mk_context *context, const mk_matrix *generators,
                             mk_polytope **polytope);

/* The hull of `count` well-spread rational points exactly on the unit sphere of R^d, d >= 2. They
 * are the same on every machine and in every version. */
MK_API mk_status mk_ball(mk_context *context, int64_t d, int64_t count, mk_polytope **polytope);

/* ---- Sums ---- */

/* Every method gives the same polytope. */
typedef enum {
  MK_AUTO = 0,
  MK_WALK = 1, /* time follows the size of the sum */
  MK_SCAN = 2  /* time follows the product of the summands' sizes */
} mk_method;

/* Looks up "auto", "walk" or "scan". */
MK_API mk_status mk_method_named(mk_context *context, const char *name, mk_method *method);

/* Adds one summand or more, all of one ambient dimension. */
MK_API mk_status mk_sum(mk_context *context, const mk_polytope *const *summands, size_t count,
                        mk_method method, mk_polytope **sum);

/* For each face of a sum, the faces of the summands that add up to it. */
typedef struct mk_parts mk_parts;

MK_API mk_status mk_decompose(mk_context *context, const mk_polytope *const *summands, size_t count,
                              mk_method method, mk_polytope **sum, mk_parts **parts);

/* The face of a summand that `face` of the sum comes from, in time O(log count). It is 0 for the
 * empty face, and for arguments out of range. */
MK_API uint32_t mk_parts_face(const mk_parts *parts, uint32_t face, size_t summand);
MK_API void mk_parts_free(mk_parts *parts);

/* ---- Operations ----
 *
 * Operands share their ambient dimension, except in a product. Any may be flat or empty, unless a
 * comment says otherwise. Vectors and scalars are matrices of one row. */

/* Maps that are one to one on the polytope reuse its lattice, and take no hull. */
MK_API mk_status mk_translate(mk_context *context, const mk_polytope *polytope,
                              const mk_matrix *offset, mk_polytope **result);
MK_API mk_status mk_scale(mk_context *context, const mk_polytope *polytope, const mk_matrix *factor,
                          mk_polytope **result);
MK_API mk_status mk_negate(mk_context *context, const mk_polytope *polytope, mk_polytope **result);

/* x -> matrix * x, for any matrix with a column for each axis. */
MK_API mk_status mk_transform(mk_context *context, const mk_polytope *polytope,
                              const mk_matrix *matrix, mk_polytope **result);

/* Turns from one axis towards another, both counted from 1, by an exactly orthogonal matrix within
 * 1e-12 of the angle. Multiples of 90 degrees are exact. */
MK_API mk_status mk_rotate(mk_context *context, const mk_polytope *polytope,
                           const mk_matrix *degrees, int64_t from_axis, int64_t to_axis,
                           mk_polytope **result);

/* The hull of the vertices rounded to `digits` decimals, halves away from zero. */
MK_API mk_status mk_round(mk_context *context, const mk_polytope *polytope, int64_t digits,
                          mk_polytope **result);

/* {x : x + b lies in a}. That is all of space if `b` is empty, which fails. */
MK_API mk_status mk_erode(mk_context *context, const mk_polytope *a, const mk_polytope *b,
                          mk_polytope **result);
MK_API mk_status mk_intersection(mk_context *context, const mk_polytope *a, const mk_polytope *b,
                                 mk_polytope **result);
MK_API mk_status mk_product(mk_context *context, const mk_polytope *a, const mk_polytope *b,
                            mk_polytope **result);

/* Polytopes are closed, so touching counts. Repeated calls build an index, which `outer` keeps. */
MK_API mk_status mk_contains(mk_context *context, const mk_polytope *outer,
                             const mk_polytope *inner, bool *contains);
MK_API mk_status mk_contains_point(mk_context *context, const mk_polytope *outer,
                                   const mk_matrix *point, bool *contains);
MK_API mk_status mk_intersects(mk_context *context, const mk_polytope *a, const mk_polytope *b,
                               bool *intersects);

/* The maximum of direction . x, which the empty polytope lacks, and the face that reaches it, which
 * there is 0. */
MK_API mk_status mk_support(mk_context *context, const mk_polytope *polytope,
                            const mk_matrix *direction, mk_matrix **maximum);
MK_API mk_status mk_extreme_face(mk_context *context, const mk_polytope *polytope,
                                 const mk_matrix *direction, uint32_t *face);

/* In the ambient space, so 0 for a flat polytope. */
MK_API mk_status mk_volume(mk_context *context, const mk_polytope *polytope, mk_matrix **volume);

/* The same, correctly rounded. It is quicker where the exact fraction is long, and works where that
 * is past the limit on numbers. */
MK_API mk_status mk_volume_number(mk_context *context, const mk_polytope *polytope,
                                  mk_number *volume);

/* Of d polytopes in R^d. That of d copies of one is d! times its volume. */
MK_API mk_status mk_mixed_volume(mk_context *context, const mk_polytope *const *polytopes,
                                 size_t count, mk_matrix **volume);

/* Euclidean lengths are exact up to one square root, which is correctly rounded. The `vector` of a
 * distance or a penetration is exact, and may be NULL. */

/* The gap between two polytopes that are not empty, and the shortest vector from `a` to `b`. */
MK_API mk_status mk_distance(mk_context *context, const mk_polytope *a, const mk_polytope *b,
                             mk_number *length, mk_matrix **vector);

/* The shortest move of `b` after which the two at most touch; zero if they do not overlap now. */
MK_API mk_status mk_penetration(mk_context *context, const mk_polytope *a, const mk_polytope *b,
                                mk_number *length, mk_matrix **vector);

/* The greatest and the least distance between parallel supporting hyperplanes; 0 if it is empty. */
MK_API mk_status mk_diameter(mk_context *context, const mk_polytope *polytope, mk_number *length);
MK_API mk_status mk_width(mk_context *context, const mk_polytope *polytope, mk_number *length);

/* The least t >= 0 for which a + t * ball meets b. Neither is empty, and `ball` has the origin in
 * its interior. */
MK_API mk_status mk_gauge_distance(mk_context *context, const mk_polytope *a, const mk_polytope *b,
                                   const mk_polytope *ball, mk_matrix **distance);

/* The smallest center + scale * ball around a polytope that is not empty, and the largest inside.
 * The ball may be flat, and need not hold the origin; it is a failure if no such copy exists. Where
 * the centres form a polytope, the result is the mean of its vertices. */
MK_API mk_status mk_enclosing(mk_context *context, const mk_polytope *polytope,
                              const mk_polytope *ball, mk_matrix **scale, mk_matrix **center);
MK_API mk_status mk_inscribed(mk_context *context, const mk_polytope *polytope,
                              const mk_polytope *ball, mk_matrix **scale, mk_matrix **center);

/* ---- Looking inside ----
 *
 * Face 0 is the empty face, and 1..n are the vertices in lexicographic order. Then come the edges,
 * and so on by dimension, each layer in lexicographic order of its lists of subfaces. */

/* Face ids in ascending order. They belong to the polytope, and last as long as it does. */
typedef struct {
  const uint32_t *ids;
  size_t count;
} mk_faces;

/* -1 for the empty polytope. */
MK_API int mk_dim(const mk_polytope *polytope);
MK_API int mk_ambient_dim(const mk_polytope *polytope);

/* Row i is the vertex with id i + 1. The matrix belongs to the polytope. */
MK_API const mk_matrix *mk_vertices(const mk_polytope *polytope);

/* All faces, the empty one and the polytope itself included. */
MK_API uint32_t mk_face_count(const mk_polytope *polytope);

/* The number of faces of lower dimension than `dim`, which may be any integer. So the faces of one
 * dimension have the ids from mk_first_face(dim) to just before mk_first_face(dim + 1). */
MK_API uint32_t mk_first_face(const mk_polytope *polytope, int64_t dim);

/* These fail on an id that is no face. The first call for superfaces or vertices builds an index
 * of them for all faces, which the polytope keeps. */
MK_API mk_status mk_face_dim(mk_context *context, const mk_polytope *polytope, int64_t face,
                             int *dim);
MK_API mk_status mk_subfaces(mk_context *context, const mk_polytope *polytope, int64_t face,
                             mk_faces *subfaces);
MK_API mk_status mk_superfaces(mk_context *context, const mk_polytope *polytope, int64_t face,
                               mk_faces *superfaces);
MK_API mk_status mk_face_vertices(mk_context *context, const mk_polytope *polytope, int64_t face,
                                  mk_faces *vertices);

/* The mean of the vertices of a face, as a vector. The empty face has none, and fails. */
MK_API mk_status mk_interior_point(mk_context *context, const mk_polytope *polytope, int64_t face,
                                   mk_matrix **point);

/* normals * x <= bounds, one row a facet in id order. Normals are coprime integers, and `bounds`
 * has one column. A point and the empty polytope have no rows. */
MK_API mk_status mk_inequalities(mk_context *context, const mk_polytope *polytope,
                                 mk_matrix **normals, mk_matrix **bounds);

/* normals * x = bounds: the affine hull, in the same form. The empty polytope has 0 = 1. */
MK_API mk_status mk_equations(mk_context *context, const mk_polytope *polytope, mk_matrix **normals,
                              mk_matrix **bounds);

/* Whether two polytopes are the same set of points in the same space. */
MK_API mk_status mk_equal(mk_context *context, const mk_polytope *a, const mk_polytope *b,
                          bool *equal);

/* The vertices as lossless JSON, or {"empty":d}. */
MK_API mk_status mk_json(mk_context *context, const mk_polytope *polytope, mk_bytes *json);

/* Writes a format that can hold the polytope. `srid` is NULL, or for the formats that carry a
 * spatial reference. `is_text` tells text from binary output. */
MK_API mk_status mk_export(mk_context *context, const mk_polytope *polytope, const char *format,
                           const int64_t *srid, mk_bytes *bytes, bool *is_text);

/* A picture of one summand or more beside their sum, whose faces are coloured by the summand that
 * they come from. The format is "svg" or "html". `title`, `names` and each name may be NULL; they
 * are UTF-8, and stay text whatever they hold. */
MK_API mk_status mk_draw(mk_context *context, const mk_polytope *const *summands, size_t count,
                         const char *const *names, const char *title, const char *format,
                         mk_bytes *picture);

/* The name of the format that a file name's ending stands for, or NULL. The string is static. */
MK_API const char *mk_format_of_path(const char *path);

/* ---- The stored form ---- */

/* Equal polytopes have equal bytes, on every machine. mk_read opens them. */
MK_API mk_status mk_blob(mk_context *context, const mk_polytope *polytope, mk_bytes *blob);

/* The line that the BLOB opens with, such as "POLYTOPE R^2 f=(4,4)". */
MK_API mk_status mk_headline(mk_context *context, const mk_polytope *polytope, mk_bytes *line);

/* Whether the bytes claim to be a BLOB of ours. They may still be damaged. */
MK_API bool mk_is_blob(const void *data, size_t size);

/* No polytope has a higher dimension: its faces would not fit 32-bit ids. */
#define MK_MAX_DIM 30

typedef struct {
  int dim;
  int ambient_dim;
  uint32_t f_vector[MK_MAX_DIM]; /* the first `dim` entries count the proper faces */
} mk_summary;

MK_API void mk_summarize(const mk_polytope *polytope, mk_summary *summary);

/* Checks a BLOB's checksum and reads its header, without building the lattice. */
MK_API mk_status mk_summarize_blob(mk_context *context, const void *data, size_t size,
                                   mk_summary *summary);

#ifdef __cplusplus
}
#endif

#endif
