# frozen_string_literal: true

require "timeout"
require_relative "helper"

class CallbacksTest < SolvTest
  def setup = add_stub(pool.repos[2])
  def url = find("words").lookup_str(Solv::SOLVABLE_URL)

  def test_a_block_loads_a_stub
    pool.set_loadcallback do |stub|
      pool.clr_loadcallback
      GC.start
      stub.set_str(find("words").id, Solv::SOLVABLE_URL, "here")
      stub.internalize
      true
    end
    GC.start
    assert_equal %w[here here], [url, url]
  end

  def test_what_the_callback_raises_reaches_the_caller
    error = KeyError.new
    pool.set_loadcallback(->(_) { raise error })
    assert_same error, assert_raises(KeyError) { url }
    assert_nil url
  end

  def test_the_callback_may_throw
    pool.set_loadcallback { throw :out, 7 }
    assert_equal 7, catch(:out) { url }
  end

  def test_the_callback_may_free_the_pool
    pool.set_loadcallback { pool.free }
    assert_raises(Solv::Error) { url }
  end
end

class InterruptsTest < SolvTest
  # Jobs to seat 31 pigeons in 30 holes. The proof that they fail is exponentially long.
  def endless
    repo = pool.add_repo("loft")
    31.times do |pigeon|
      add(repo, "pigeon#{pigeon}", provides: ["pigeon#{pigeon}"], requires: ["seat#{pigeon}"])
      30.times { add(repo, "p#{pigeon}h#{_1}", provides: ["seat#{pigeon}", "hole#{_1}"], conflicts: ["hole#{_1}"]) }
    end
    jobs(*Array.new(31) { "pigeon#{_1}" })
  end

  def test_a_time_limit_leaves_the_solver_usable
    solver = pool.Solver
    assert_kind_of Solv::Error, assert_raises(Solv::Timeout) { solver.solve(endless, timeout: 0.05) }
    assert_empty solver.solve(jobs("words"))
  end

  def test_a_signal_stops_a_solve
    wanted = endless
    before = trap("USR1") { raise Interrupt }
    Thread.new { sleep 0.1 and Process.kill("USR1", Process.pid) }
    assert_raises(Interrupt) { pool.Solver.solve(wanted, 60) }
  ensure
    trap("USR1", before)
  end

  def test_the_standard_timeout_stops_a_solve
    wanted = endless
    assert_raises(Timeout::Error) { Timeout.timeout(0.1) { pool.Solver.solve(wanted, 60) } }
  end

  def test_the_standard_timeout_stops_a_load
    repo = pool.add_repo("slow")
    IO.pipe do |reader, writer|
      writer.write("Package: a\n\n" * 1000)
      assert_raises(Timeout::Error) { Timeout.timeout(0.1) { repo.load("/dev/fd/#{reader.fileno}") } }
    end
    assert_equal 0, repo.nsolvables
  end

  def test_other_threads_run_during_a_solve_and_can_kill_it
    long = Thread.new(endless) { |wanted| pool.Solver.solve(wanted, 60) }
    sleep 0.05
    assert_empty pool.Solver.solve(jobs("notepad"))
    assert_predicate long, :alive?
    assert long.kill.join(30)
  end

  def test_a_forked_child_can_solve
    pool.Solver.solve(jobs("words"))
    assert_predicate Process.wait2(fork { exit!(pool.Solver.solve(jobs("notepad")).empty?) }).last, :success?
  end
end
