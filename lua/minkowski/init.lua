-- Exact Minkowski sums of convex polytopes. The reference is docs/lua.md.
-- The functions are those of the C module, unwrapped, so that errors point at the caller's line.

---A float means the decimal that it prints as. Strings give the rest: "1/3", "1e-40".
---@alias minkowski.Number number|string

---@alias minkowski.Point minkowski.Number[]

---A list of numbers, or its JSON.
---@alias minkowski.Vector minkowski.Point|string

---@class minkowski.Lattice
---@field vertices minkowski.Point[]
---@field faces integer[][] Vertex numbers from 1. Every facet must be listed.

---Whatever stands for a polytope. A string is text in a known format, or a BLOB.
---@alias minkowski.Shape
---| minkowski.Polytope
---| minkowski.Point[]
---| string
---| {empty: integer}
---| minkowski.Lattice

---In an operation, one point also stands for a polytope.
---@alias minkowski.Operand minkowski.Shape|minkowski.Point

---@class minkowski.Face
---@field id integer
---@field dim integer
---@field vertices integer[]
---@field subfaces integer[] The faces in it of one dimension less.
---@field superfaces integer[] The faces around it of one dimension more.

---@class minkowski.Incidence
---@field face integer Also at index 1.
---@field subface integer Also at index 2.

---@class minkowski.Options
---@field max_faces? integer By default, that of `mk.max_faces`.
---A function may raise to cancel. `true` draws a bar on stderr.
---@field progress? boolean|fun(stage: string, done: integer, total: integer)

---@class minkowski.SumOptions: minkowski.Options
---@field method? "auto"|"walk"|"scan" All give the same polytope.

---@class minkowski.FormatOptions: minkowski.Options
---@field format? string Detected if absent.

---@class minkowski.ReadOptions: minkowski.FormatOptions
---@field hull? boolean Take the convex hull of whatever the file holds.

---@class minkowski.WriteOptions
---@field format? string By default, the one that the file's ending stands for.
---@field srid? integer For the formats that carry a spatial reference.

---@class minkowski.DrawOptions: minkowski.Options
---@field title? string
---@field names? (string|false)[] One for each summand; `false` keeps the default.
---@field format? "svg"|"html" By default, the one that the file's ending stands for, or SVG.

---Gives the position from 1, the polytope, and its name if it has one.
---@alias minkowski.Loop fun(): integer?, minkowski.Polytope, string?

---The same, and then the bytes read so far, and the file's size or 0.
---@alias minkowski.FileLoop fun(): integer?, minkowski.Polytope, string?, integer, integer

---@alias minkowski.Each
---| fun(x: minkowski.Shape|file*, options?: string|minkowski.ReadOptions): minkowski.Loop

---@alias minkowski.Rows minkowski.Point[]|string

---An immutable convex polytope with its face lattice. `==` compares point sets.
---@class minkowski.Polytope
---@operator add(minkowski.Shape): minkowski.Polytope
---@operator unm: minkowski.Polytope
---@operator mul(minkowski.Number): minkowski.Polytope
---The dimension: -1 if empty.
---@field dim fun(self: self): integer
---The number of coordinates of a point.
---@field ambient_dim fun(self: self): integer
---The numbers of proper faces, from the vertices up.
---@field f_vector fun(self: self): integer[]
---The vertices, in lexicographic order.
---@field vertices fun(self: self, exact?: "exact"): minkowski.Point[]
---The faces in id order: all of them, or those of one dimension.
---@field faces fun(self: self, dim?: integer): minkowski.Face[]
---One face. Face 0 is the empty face.
---@field face fun(self: self, id: integer): minkowski.Face
---Every face with each of its subfaces.
---@field incidences fun(self: self): minkowski.Incidence[]
---The mean of the vertices of a face, or of the polytope.
---@field interior_point fun(self: self, face?: integer|"exact", exact?: "exact"): minkowski.Point
---A and b with A x <= b, one row a facet.
---@field inequalities fun(self: self, exact?: "exact"): minkowski.Point[], minkowski.Number[]
---A and b with A x = b: the affine hull.
---@field equations fun(self: self, exact?: "exact"): minkowski.Point[], minkowski.Number[]
---The vertices as lossless JSON.
---@field json fun(self: self): string
---The stored form. Equal polytopes have equal bytes.
---@field blob fun(self: self): string
---Text or bytes in a format.
---@field export fun(self: self, format: string, srid?: integer): string
---Writes a file, in the format of its ending unless one is given.
---@field write fun(self: self, path: string, options?: string|minkowski.WriteOptions)
---Moved by a vector.
---@field translate fun(self: self, v: minkowski.Vector): minkowski.Polytope
---Scaled about the origin, as by `s * p`.
---@field scale fun(self: self, s: minkowski.Number): minkowski.Polytope
---Reflected in the origin, as by `-p`.
---@field negate fun(self: self): minkowski.Polytope
---The image under any matrix with a column for each axis.
---@field transform fun(self: self, M: minkowski.Rows): minkowski.Polytope
---Turned from axis i towards axis j (1 and 2 by default), by an exactly orthogonal matrix.
---@field rotate fun(self: self, degrees: minkowski.Number,
---  i?: integer, j?: integer): minkowski.Polytope
---The hull of the vertices rounded to that many decimals.
---@field round fun(self: self, digits: integer): minkowski.Polytope
---The points x for which x + q lies in the polytope.
---@field erode fun(self: self, q: minkowski.Operand): minkowski.Polytope
---The points in both.
---@field intersection fun(self: self, q: minkowski.Operand): minkowski.Polytope
---The Cartesian product.
---@field product fun(self: self, q: minkowski.Operand): minkowski.Polytope
---Whether a point or a polytope lies in it, the boundary included.
---@field contains fun(self: self, x: minkowski.Operand): boolean
---Whether the two share a point.
---@field intersects fun(self: self, q: minkowski.Operand): boolean
---The maximum of direction . x.
---@field support fun(self: self, direction: minkowski.Vector, exact?: "exact"): minkowski.Number
---The id of the face that reaches that maximum.
---@field extreme_face fun(self: self, direction: minkowski.Vector): integer
---The volume in the ambient space: 0 if flat.
---@field volume fun(self: self, exact?: "exact"): minkowski.Number
---The Euclidean gap, and the shortest vector from the polytope to q.
---@field distance fun(self: self, q: minkowski.Operand, exact?: "exact"): number, minkowski.Point
---The length and the vector of the shortest move of q that separates the interiors.
---@field penetration fun(self: self, q: minkowski.Operand,
---  exact?: "exact"): number, minkowski.Point
---The greatest distance between two points.
---@field diameter fun(self: self): number
---The least distance between parallel supporting hyperplanes.
---@field width fun(self: self): number
---The least t >= 0 for which the polytope plus t B meets q. B has the origin in its interior.
---@field gauge_distance fun(self: self, q: minkowski.Operand, B: minkowski.Shape,
---  exact?: "exact"): minkowski.Number
---The scale and centre of the smallest copy of B around it.
---@field enclosing minkowski.Fit
---The scale and centre of the largest copy of B inside it.
---@field inscribed minkowski.Fit
---Frees the memory now, as `<close>` does. Any later use is an error.
---@field close fun(self: self)

---@alias minkowski.Fit fun(self: minkowski.Polytope, B: minkowski.Shape,
---  exact?: "exact"): minkowski.Number, minkowski.Point

---@alias minkowski.MixedVolume
---| fun(list: minkowski.Shape[], exact?: "exact"): minkowski.Number
---| fun(...: minkowski.Operand|"exact"): minkowski.Number

---@alias minkowski.Sum
---| fun(list: minkowski.Shape[], options?: minkowski.SumOptions): minkowski.Polytope
---| fun(...: minkowski.Shape): minkowski.Polytope

---@alias minkowski.Decompose
---| fun(list: minkowski.Shape[], options?: minkowski.SumOptions): minkowski.Polytope, integer[][]
---| fun(...: minkowski.Shape): minkowski.Polytope, integer[][]

---@alias minkowski.Draw
---| fun(list: minkowski.Shape[], path: string, options?: string|minkowski.DrawOptions)
---| fun(list: minkowski.Shape[], options?: minkowski.DrawOptions): string

---@class minkowski
---@field version string
---Sets the limit on faces for calls that give none, if `n` is given. Returns the limit.
---@field max_faces fun(n?: integer): integer
---The hull of a list of points, or the convex shape that a string holds.
---@field polytope fun(x: minkowski.Shape,
---  options?: string|minkowski.FormatOptions): minkowski.Polytope
---The convex hull of whatever `x` holds.
---@field hull fun(x: minkowski.Shape,
---  options?: string|minkowski.FormatOptions): minkowski.Polytope
---The polytope in a file.
---@field read fun(path: string, options?: string|minkowski.ReadOptions): minkowski.Polytope
---Every polytope of a string or an open file, for a `for` loop.
---@field each minkowski.Each
---Every polytope of a file, which is closed when the loop is left.
---@field read_each fun(path: string, options?: string|minkowski.ReadOptions): minkowski.FileLoop
---The solutions of A x <= b and E x = f, which must be bounded.
---@field from_inequalities fun(A: minkowski.Rows, b: minkowski.Vector,
---  E?: minkowski.Rows, f?: minkowski.Vector, options?: minkowski.Options): minkowski.Polytope
---A polytope from its faces, checked against the geometry.
---@field from_lattice fun(lattice: minkowski.Lattice|string,
---  options?: minkowski.Options): minkowski.Polytope
---The empty set in R^d.
---@field empty fun(d: integer, options?: minkowski.Options): minkowski.Polytope
---[0,1]^d.
---@field cube fun(d: integer, options?: minkowski.Options): minkowski.Polytope
---The hull of the origin and the unit vectors.
---@field simplex fun(d: integer, options?: minkowski.Options): minkowski.Polytope
---The hull of the unit vectors and their negatives.
---@field cross fun(d: integer, options?: minkowski.Options): minkowski.Polytope
---The box between two corners.
---@field box fun(low: minkowski.Vector, high: minkowski.Vector,
---  options?: minkowski.Options): minkowski.Polytope
---The segment between two points.
---@field segment fun(a: minkowski.Vector, b: minkowski.Vector,
---  options?: minkowski.Options): minkowski.Polytope
---The sum of the segments from the origin to each generator.
---@field zonotope fun(generators: minkowski.Point[]|string,
---  options?: minkowski.Options): minkowski.Polytope
---The hull of n well-spread rational points on the unit sphere of R^d.
---@field ball fun(d: integer, n: integer, options?: minkowski.Options): minkowski.Polytope
---The mixed volume of d polytopes in R^d: for d copies of one, d! times its volume.
---@field mixed_volume minkowski.MixedVolume
---The Minkowski sum of all the summands.
---@field sum minkowski.Sum
---The sum, and `parts[face][i]`: the face of summand i that a face of the sum comes from.
---@field decompose minkowski.Decompose
---A picture of the summands beside their sum, as SVG or HTML: in a file, or else as text.
---@field draw minkowski.Draw
local mk = require "minkowski.core"

---Opens or creates an SQLite database. Only this loads libsqlite3.
---@param path string
---@param store? string The name of the polytope_store, "shapes" by default.
---@return minkowski.Database
function mk.open(path, store)
  return require("minkowski.database").open(path, store)
end

return mk
