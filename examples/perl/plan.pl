#!/usr/bin/env perl
# Searches a Debian repository, or plans an install from it. Nothing is ever installed.
#
#   perl plan.pl search editor
#   perl plan.pl install notepad
#   perl plan.pl install studio      # conflicts with an installed package

use v5.26;
use warnings;
use experimental 'signatures';

use File::Basename qw(basename);
use File::Path     qw(make_path);
use FindBin        qw($RealBin);
use Getopt::Long   qw(GetOptions);
use List::Util     qw(uniq);
use solv;

my $ANY_SPELLING =
      $solv::Selection::SELECTION_NAME
    | $solv::Selection::SELECTION_PROVIDES
    | $solv::Selection::SELECTION_GLOB
    | $solv::Selection::SELECTION_DOTARCH
    | $solv::Selection::SELECTION_REL;
my %VERBS = (
    $solv::Transaction::SOLVER_TRANSACTION_INSTALL   => 'install',
    $solv::Transaction::SOLVER_TRANSACTION_ERASE     => 'remove',
    $solv::Transaction::SOLVER_TRANSACTION_UPGRADE   => 'upgrade',
    $solv::Transaction::SOLVER_TRANSACTION_DOWNGRADE => 'downgrade',
    $solv::Transaction::SOLVER_TRANSACTION_REINSTALL => 'reinstall',
    $solv::Transaction::SOLVER_TRANSACTION_CHANGE    => 'change',
);

# Reads an index, or its cached .solv file if the index has not changed since that was written.
sub add_repo ($pool, $index, $cache) {
    my $repo     = $pool->add_repo(basename $index);
    my $identity = solv::Chksum->new($solv::REPOKEY_TYPE_SHA256);
    $identity->add_stat($index);
    my $cached = sprintf '%s/%s-%.16s.solv', $cache, $repo->{name}, $identity->hex;
    return $repo if $repo->add_solv($cached);
    $repo->add_debpackages($index) or die "$pool->{errstr}\n";
    make_path($cache);
    $repo->write($cached) or warn "warning: $pool->{errstr}\n";
    return $repo;
}

sub load (%options) {
    my $pool = solv::Pool->new;
    $pool->setdisttype($solv::Pool::DISTTYPE_DEB);
    $pool->setarch($options{arch});
    $pool->{installed} = add_repo($pool, $options{status}, $options{cache});
    add_repo($pool, $_, $options{cache}) for $options{repo}->@*;
    return $pool;
}

sub search ($pool, @words) {
    my $flags = $solv::Dataiterator::SEARCH_SUBSTRING | $solv::Dataiterator::SEARCH_NOCASE;
    my %found = map { $_->{solvid} => $_->{solvable} }
        map { $pool->Dataiterator($_, "@words", $flags)->@* } $solv::SOLVABLE_NAME, $solv::SOLVABLE_SUMMARY;
    for my $package (sort { $a cmp $b or $a->{id} <=> $b->{id} } values %found) {
        my $mark = $package->isinstalled ? ' [installed]' : '';
        say "$package$mark: ", $package->lookup_str($solv::SOLVABLE_SUMMARY) // '';
    }
    return !!%found;
}

sub install ($pool, @specs) {
    my @jobs;
    for my $spec (@specs) {
        my $selection = $pool->select($spec, $ANY_SPELLING);
        if ($selection->isempty) {
            say "Nothing matches '$spec'.";
            return 0;
        }
        push @jobs, $selection->jobs($solv::Job::SOLVER_INSTALL);
    }

    my $solver   = $pool->Solver;
    my @problems = $solver->solve(\@jobs, 60);
    print_problem($_) for @problems;
    print_transaction($solver->transaction) if !@problems;
    return !@problems;
}

sub print_problem ($problem) {
    say "Problem $problem->{id}: $problem";
    # An installed package and its twin in the repository give the same line.
    say "  because $_" for uniq map { $_->info->str } $problem->findallproblemrules;
    say "  Solution $_->{id}: ", join '; ', $_->elements(1) for $problem->solutions;
}

sub print_transaction ($transaction) {
    $transaction->order;
    for my $package ($transaction->steps) {
        my $type = $transaction->steptype($package, $solv::Transaction::SOLVER_TRANSACTION_SHOW_ACTIVE);
        my $verb = $VERBS{$type} or next;
        my $old  = $transaction->othersolvable($package);
        printf "%-9s %s%s\n", $verb, $package, $old ? " (from $old->{evr})" : '';
    }
    say $transaction->isempty ? 'Nothing to do.' : sprintf 'Disk space: %+d KiB', $transaction->calc_installsizechange;
}

sub main () {
    my $usage   = "usage: $0 [--repo FILE]... [--status FILE] [--arch ARCH] [--cache DIR] search|install WORD...\n";
    my $cache   = ($ENV{XDG_CACHE_HOME} // "$ENV{HOME}/.cache") . '/solv-example';
    my %options = (status => "$RealBin/../repo/status", arch => 'amd64', cache => $cache);
    GetOptions(\%options, 'repo=s@', 'status=s', 'arch=s', 'cache=s') && @ARGV >= 2 or die $usage;
    $options{repo} //= ["$RealBin/../repo/Packages"];
    my $command = { search => \&search, install => \&install }->{ shift @ARGV } or die $usage;
    return $command->(load(%options), @ARGV) ? 0 : 1;
}

exit(eval { main() } // do { warn "error: $@"; 2 });
