local t, h, solv = require("luaunit"), require("helpers"), require("solv")

TestObjects = {}

function TestObjects:testIteratorsFitTheGenericFor()
  local pool, names = h.pool(), {}
  for repo in pool.repos do table.insert(names, repo.name) end
  t.assertEquals(names, { "status", "Packages" })
  t.assertEquals(pool.solvables[2].name, "libbase")
  t.assertNil(pool.solvables[999])
end

function TestObjects:testAPoolCanBeClosed()
  local pool = h.pool()
  do local _ <close> = pool end
  t.assertErrorMsgContains("freed", pool.add_repo, pool, "late")
end

function TestObjects:testEquality()
  local pool = h.pool()
  local words = h.find(pool, "words")
  t.assertTrue(words == h.find(pool, "words") and words.pool == pool)
  for _, other in ipairs({ 5, pool, io.stdout, h.find(h.pool(), "words") }) do
    t.assertFalse(words == other or other == words)
  end
end

function TestObjects:testNumbers()
  local pool = h.pool()
  t.assertEquals(math.type(pool.installed.id), "integer")
  t.assertEquals(pool:id2str(2.0), pool:id2str("2"))
  t.assertEquals(pool.solvables[2]:lookup_num(solv.SOLVABLE_BUILDTIME, 2 ^ 63), 2 ^ 63)
end

function TestObjects:testNilLeavesAnArgumentOut()
  t.assertEquals(tostring(h.pool():Dep("new", nil)), "new")
end

function TestObjects:testAClassCanBeExtended()
  function solv.XSolvable:shout() return self.name:upper() end
  local package = h.pool().solvables[2]
  t.assertEquals(package:shout(), "LIBBASE")
  t.assertIs(getmetatable(package), solv.XSolvable)
  solv.XSolvable.shout = nil
end

function TestObjects:testACloneIsIndependent()
  local pool, notes = h.pool(), {}
  pool.appdata, pool.installed.appdata = notes, false
  local twin = pool:clone()
  pool.appdata = nil
  pool.repos[2]:free()
  t.assertIs(twin.appdata, notes)
  t.assertFalse(twin.installed.appdata)
  t.assertEquals(twin.repos[2].nsolvables, 9)
  t.assertTrue(h.find(twin, "words").pool == twin)
end

function TestObjects:testFilesOfEveryKind()
  local path = os.tmpname()
  do
    local file <close> = assert(io.open(path, "w"))
    t.assertTrue(h.pool().repos[2]:write(file))
  end
  local ours = solv.xfopen(path)
  do
    local native <close> = io.open(path)
    local closing <close> = ours
    for _, file in ipairs({ path, native, closing }) do
      local repo = solv.Pool():add_repo("copy")
      t.assertEquals({ repo:add_solv(file), repo.nsolvables }, { true, 9 })
    end
  end
  t.assertEquals(ours:fileno(), -1)
  os.remove(path)
end
