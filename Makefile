# Builds and installs the C libraries, shared and static, where CMake is not at hand.
PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
BUILD ?= build
CFLAGS ?= -O2

NAMES := $(shell sed -n 's|.*"path": "grammars/\(.*\)".*|\1|p' tree-sitter.json)
VERSION := $(shell sed -n 's|.*"version": "\(.*\)".*|\1|p' tree-sitter.json)
# Tree-sitter's ABI version, and then this project's major one.
SOVERSION := 15.$(firstword $(subst ., ,$(VERSION)))

all: $(foreach kind,a so,$(NAMES:%=$(BUILD)/libtree-sitter-%.$(kind)))

$(BUILD)/%.o: grammars/%.c grammars/common/scanner.h
	mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) -std=c11 -fPIC -I $(<D) -c $< -o $@

$(BUILD)/libtree-sitter-%.a: $(BUILD)/%/src/parser.o $(BUILD)/%/src/scanner.o
	$(AR) rcs $@ $^

$(BUILD)/libtree-sitter-%.so: $(BUILD)/%/src/parser.o $(BUILD)/%/src/scanner.o
	$(CC) $(LDFLAGS) -shared -Wl,-soname,$(@F).$(SOVERSION) $^ -o $@

install: $(NAMES:%=install-%)

install-%: all
	install -D -m 644 -t '$(DESTDIR)$(INCLUDEDIR)/tree_sitter' bindings/c/tree_sitter/tree-sitter-$*.h
	install -D -m 644 -t '$(DESTDIR)$(PREFIX)/share/tree-sitter/queries/$*' grammars/$*/queries/*.scm
	install -D -m 644 -t '$(DESTDIR)$(LIBDIR)' $(BUILD)/libtree-sitter-$*.a
	install -m 755 $(BUILD)/libtree-sitter-$*.so '$(DESTDIR)$(LIBDIR)/libtree-sitter-$*.so.$(SOVERSION)'
	ln -sf libtree-sitter-$*.so.$(SOVERSION) '$(DESTDIR)$(LIBDIR)/libtree-sitter-$*.so'
	install -d '$(DESTDIR)$(LIBDIR)/pkgconfig'
	sed -e 's|@name@|$*|g' -e 's|@PROJECT_VERSION@|$(VERSION)|' -e 's|@CMAKE_INSTALL_PREFIX@|$(PREFIX)|' \
	    -e 's|@CMAKE_INSTALL_FULL_LIBDIR@|$(LIBDIR)|' -e 's|@CMAKE_INSTALL_FULL_INCLUDEDIR@|$(INCLUDEDIR)|' \
	    bindings/c/tree-sitter.pc.in > '$(DESTDIR)$(LIBDIR)/pkgconfig/tree-sitter-$*.pc'

.PHONY: all install
.SECONDARY:
