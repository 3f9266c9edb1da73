-- LuaRocks fetches only from absolute URLs, so `make rock` and `make git-rockspec` fill one in.
rockspec_format = "3.0"
package = "minkowski"
version = "1.0.0-1"
source = { url = "minkowski-1.0.0.tar.gz" }
description = {
  summary = "Exact Minkowski sums of convex polytopes, with their face lattices",
}
dependencies = { "lua >= 5.4, < 5.5" }
external_dependencies = {
  GMP = { library = "gmp" },
  SQLITE = { header = "sqlite3.h", library = "sqlite3" },
  XXHASH = { header = "xxhash.h" },
}
build = {
  type = "make",
  build_target = "lua-modules",
  install_target = "install-lua",
  variables = {
    CFLAGS = "$(CFLAGS)",
    CPPFLAGS = "-I$(GMP_INCDIR) -I$(SQLITE_INCDIR) -I$(XXHASH_INCDIR)",
    LDFLAGS = "-L$(GMP_LIBDIR) -L$(SQLITE_LIBDIR)",
    LUA_CFLAGS = "-I$(LUA_INCDIR)",
    LUA_SHAREDIR = "$(LUADIR)",
    LUA_MODULEDIR = "$(LIBDIR)",
  },
  copy_directories = { "docs" },
}
