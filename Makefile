# Builds and installs the C libraries, shared and static, where CMake is not at hand.
# It keeps to what GNU make 3.81 and BSD make have in common.
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
BUILD ?= build
CFLAGS ?= -O2

# The compiler is asked for its target, so that a cross build needs only CC and AR.
ASK_TARGET = $(CC) -dumpmachine
ASK_SYSTEM = echo for-$(TRIPLE) | sed -e 's/.*-apple-.*/macos/' -e 's/.*-macos.*/macos/' \
	-e 's/.*-mingw.*/windows/' -e 's/.*-windows.*/windows/' -e 's/^for-.*/elf/'
# GNU make runs the first of these two, BSD make runs the second, and each takes the other for empty.
# For that, the command may hold no parenthesis or colon.
TRIPLE := $(shell $(ASK_TARGET))$(ASK_TARGET:sh)
SYSTEM := $(shell $(ASK_SYSTEM))$(ASK_SYSTEM:sh)
# Every object depends on this file, so that a build for another target does not reuse them.
STAMP = $(BUILD)/$(TRIPLE).target

# Tree-sitter's ABI version, and then this project's major one.
SOVERSION = 15.$(MAJOR)
# Each command that uses these sets the shell's variable `name` to a grammar's.
STEM = libtree-sitter-$$name
BUILT = $(BUILD)/$(STEM).$(SUFFIX)

SUFFIX_elf = so
COMPILE_elf = -fPIC
SONAME_elf = $(STEM).so.$(SOVERSION)
LINK_elf = -shared -Wl,-soname,$(SONAME_elf)
INSTALL_elf = $(INSTALL_VERSIONED)

SUFFIX_macos = dylib
COMPILE_macos = -fPIC
SONAME_macos = $(STEM).$(SOVERSION).dylib
LINK_macos = -dynamiclib -install_name '$(LIBDIR)'/$(SONAME_macos)
INSTALL_macos = $(INSTALL_VERSIONED)
# The library holds its own path, and `make install` may be given another PREFIX than `make` was.
RELINK_macos = always

SUFFIX_windows = dll
LINK_windows = -shared -Wl,--out-implib,$(BUILT).a
INSTALL_windows = install -d '$(DESTDIR)$(BINDIR)' && \
	install -m 755 $(BUILT) '$(DESTDIR)$(BINDIR)' && \
	install -m 644 $(BUILT).a '$(DESTDIR)$(LIBDIR)'

SUFFIX = $(SUFFIX_$(SYSTEM))
COMPILE = $(CC) $(CPPFLAGS) $(CFLAGS) -std=c11 $(COMPILE_$(SYSTEM)) -c -o $@
LINK = $(CC) $(LDFLAGS) $(LINK_$(SYSTEM)) -o $@
INSTALL_VERSIONED = install -m 755 $(BUILT) '$(DESTDIR)$(LIBDIR)'/$(SONAME_$(SYSTEM)) && \
	ln -sf $(SONAME_$(SYSTEM)) '$(DESTDIR)$(LIBDIR)'/$(STEM).$(SUFFIX)

all:

include bindings/c/grammars.mk

all: $(NAMES:%=$(BUILD)/libtree-sitter-%.a) $(NAMES:%=$(BUILD)/libtree-sitter-%.$(SUFFIX))

install: $(NAMES:%=install-%)

NAME = $(@:install-%=%)
QUERYDIR = $(PREFIX)/share/tree-sitter/queries/$(NAME)

$(NAMES:%=install-%): all
	install -d '$(DESTDIR)$(INCLUDEDIR)/tree_sitter' '$(DESTDIR)$(QUERYDIR)' '$(DESTDIR)$(LIBDIR)/pkgconfig'
	install -m 644 bindings/c/tree_sitter/tree-sitter-$(NAME).h '$(DESTDIR)$(INCLUDEDIR)/tree_sitter'
	install -m 644 grammars/$(NAME)/queries/*.scm '$(DESTDIR)$(QUERYDIR)'
	install -m 644 $(BUILD)/libtree-sitter-$(NAME).a '$(DESTDIR)$(LIBDIR)'
	name=$(NAME); $(INSTALL_$(SYSTEM))
	sed -e 's|@name@|$(NAME)|g' -e 's|@PROJECT_VERSION@|$(VERSION)|' -e 's|@CMAKE_INSTALL_PREFIX@|$(PREFIX)|' \
	    -e 's|@CMAKE_INSTALL_FULL_LIBDIR@|$(LIBDIR)|' -e 's|@CMAKE_INSTALL_FULL_INCLUDEDIR@|$(INCLUDEDIR)|' \
	    bindings/c/tree-sitter.pc.in > '$(DESTDIR)$(LIBDIR)/pkgconfig/tree-sitter-$(NAME).pc'

$(STAMP):
	mkdir -p $(BUILD)
	rm -f $(BUILD)/*.target $(BUILD)/*/src/*.o
	touch $@

always:

.PHONY: all always install $(NAMES:%=install-%)
