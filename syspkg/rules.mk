.PHONY: syspkg install-syspkg bench-syspkg

# Installs into target/syspkg, where the tests look for it.
syspkg: override PREFIX := $(CURDIR)/target/syspkg
syspkg: override DESTDIR :=
syspkg install-syspkg: toolchain
	$(call build,solv-syspkg solv-syspkg-c)
	install -D -t $(DESTDIR)$(PREFIX)/bin $(OUT)/syspkg
	install -D -m 644 -t $(DESTDIR)$(PREFIX)/include $(OUT)/syspkg.h
	install -D -m 644 -t $(DESTDIR)$(PREFIX)/lib $(OUT)/libsyspkg.a
	install $(OUT)/libsyspkg.so $(DESTDIR)$(PREFIX)/lib/libsyspkg.so.0
	ln -sf libsyspkg.so.0 $(DESTDIR)$(PREFIX)/lib/libsyspkg.so
	install -d $(DESTDIR)$(PREFIX)/lib/pkgconfig
	sed 's|@PREFIX@|$(PREFIX)|; s|@VERSION@|$(VERSION)|' syspkg/c/syspkg.pc.in >$(DESTDIR)$(PREFIX)/lib/pkgconfig/syspkg.pc

bench-syspkg: syspkg
	$(PYTHON) benches/syspkg_scale.py target/syspkg
