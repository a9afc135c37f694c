//! The result of a solve as sorted lines, for comparing with what a test case expects.

use std::collections::BTreeSet;

use solv_core::solver::{Decision, Literal, Reason, RuleKind, SolutionElement};
use solv_core::transaction::{StepMode, StepType};
use solv_core::{Action, Id, Interrupt, Job, Outcome, SolvableId, Target};

use super::dependency::operator_text;
use super::{dep_text, hashes, job_text, package_text, parse_dep};
use crate::Result;

bitflags::bitflags! {
    /// What a result lists.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct ResultKinds: u32 {
        /// The steps.
        const TRANSACTION = 1;
        /// The problems and their solutions.
        const PROBLEMS = 1 << 1;
        /// The installed packages that no repository continues.
        const ORPHANED = 1 << 2;
        /// The recommended and the suggested packages.
        const RECOMMENDED = 1 << 3;
        /// The installed packages that nothing needs.
        const UNNEEDED = 1 << 4;
        /// The decisions that had other candidates.
        const ALTERNATIVES = 1 << 5;
        /// All rules.
        const RULES = 1 << 6;
        /// How the dependencies of `noop provides` jobs are built.
        const GENID = 1 << 7;
        /// The reason for each decision.
        const REASON = 1 << 8;
        /// The packages that cleaning up erases.
        const CLEANDEPS = 1 << 9;
        /// The jobs.
        const JOBS = 1 << 10;
        /// What is the user's own choice afterwards, and what is not.
        const USERINSTALLED = 1 << 11;
        /// The steps in order.
        const ORDER = 1 << 12;
        /// Which steps wait for which.
        const ORDEREDGES = 1 << 13;
        /// The proof of each problem.
        const PROOF = 1 << 14;
    }
}

/// As a comma list.
impl std::fmt::Display for ResultKinds {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&super::notation::flags_text(self))
    }
}

/// The lines of these kinds, sorted.
///
/// # Errors
/// If attributes must be loaded first.
pub fn results(outcome: &mut Outcome, kinds: ResultKinds) -> Result<Vec<String>> {
    // The other kinds see the rules as the search for solutions has left them.
    let mut lines = if kinds.contains(ResultKinds::PROBLEMS) { problems(outcome)? } else { Vec::new() };
    let mut report = Report { outcome, lines: &mut lines };
    for kind in kinds.iter() {
        report.add(kind)?;
    }
    lines.sort();
    Ok(lines)
}

fn problems(outcome: &mut Outcome) -> Result<Vec<String>> {
    let mut lines = Vec::new();
    for problem in outcome.problems() {
        let name = hashes::problem(outcome, problem);
        lines.push(format!("problem {name} info {}", outcome.problem_text(problem)));
        for solution in outcome.solutions(problem, &mut Interrupt::never())?.to_vec() {
            let package = |id| package_text(outcome.pool(), id);
            for &element in &solution.elements {
                let text = match (element, outcome.dropped_job(element)) {
                    (_, Some(job)) => format!("deljob {}", job_text(outcome.pool(), job)),
                    (SolutionElement::Erase(id), _) => format!("erase {}", package(id)),
                    (SolutionElement::Replace { old, new, .. }, _) => {
                        format!("replace {} {}", package(old), package(new))
                    }
                    _ => format!("allow {}", element.solvable().map(package).unwrap_or_default()),
                };
                lines.push(format!("problem {name} solution {} {text}", hashes::solution(outcome, &solution)));
            }
        }
    }
    Ok(lines)
}

fn class_name(class: RuleKind) -> &'static str {
    match class {
        RuleKind::Update => "update",
        RuleKind::Feature => "feature",
        RuleKind::Job => "job",
        RuleKind::DistUpgrade => "distupgrade",
        RuleKind::Infarch => "infarch",
        RuleKind::Choice => "choice",
        RuleKind::Learnt => "learnt",
        RuleKind::Best => "best",
        RuleKind::YumObsoletes => "yumobs",
        RuleKind::Blacklist => "black",
        RuleKind::LimitedRecommends => "recommends",
        RuleKind::StrictPriority => "strictrepoprio",
        _ => "pkg",
    }
}

struct Report<'a> {
    outcome: &'a Outcome,
    lines: &'a mut Vec<String>,
}

impl Report<'_> {
    fn add(&mut self, kind: ResultKinds) -> Result<()> {
        let (outcome, pool) = (self.outcome, self.outcome.pool());
        match kind {
            ResultKinds::TRANSACTION => self.transaction(),
            ResultKinds::ORPHANED => self.list("orphaned", outcome.orphans().to_vec()),
            ResultKinds::RECOMMENDED => {
                self.list("recommended", outcome.recommended(false));
                self.list("suggested", outcome.suggested(false));
            }
            ResultKinds::UNNEEDED => {
                let tops = outcome.unneeded(true);
                self.list("unneeded", outcome.unneeded(false).into_iter().filter(|id| !tops.contains(id)).collect());
                self.list("unneeded_filtered", tops);
            }
            ResultKinds::ALTERNATIVES => self.alternatives(),
            ResultKinds::RULES => self.rules(),
            ResultKinds::GENID => outcome.jobs().iter().for_each(|job| self.generated_id(job)),
            ResultKinds::REASON => outcome.decisions().skip(1).for_each(|decision| self.reason(decision)),
            ResultKinds::CLEANDEPS => self.list("cleandeps", outcome.cleaned_up()),
            ResultKinds::JOBS => {
                self.lines.extend(outcome.jobs().iter().map(|job| format!("job {}", job_text(pool, job))))
            }
            ResultKinds::USERINSTALLED => self.user_installed(),
            ResultKinds::ORDER => self.order()?,
            ResultKinds::ORDEREDGES => {
                for edge in outcome.partial_transaction().order_edges()? {
                    self.lines.push(format!(
                        "orderedge {} -{:x}-> {}",
                        self.package(edge.later),
                        edge.weight,
                        self.package(edge.earlier)
                    ));
                }
            }
            ResultKinds::PROOF => self.proofs(),
            _ => {}
        }
        Ok(())
    }

    fn package(&self, id: SolvableId) -> String {
        package_text(self.outcome.pool(), id)
    }

    fn literal(&self, literal: Literal) -> String {
        format!("{}{}", if literal.is_positive() { ' ' } else { '-' }, self.package(literal.solvable()))
    }

    fn list(&mut self, label: &str, ids: Vec<SolvableId>) {
        ids.into_iter().for_each(|id| self.lines.push(format!("{label} {}", self.package(id))));
    }

    fn transaction(&mut self) {
        let transaction = self.outcome.partial_transaction();
        for &id in transaction.steps() {
            let verb = match transaction.step_type(id, StepMode::KEEP_PSEUDO) {
                StepType::Install => "install",
                StepType::Erase => "erase",
                StepType::Reinstalled => "reinstall",
                StepType::Changed => "change",
                StepType::Upgraded => "upgrade",
                StepType::Downgraded => "downgrade",
                _ => continue,
            };
            let successor = transaction.partner(id).filter(|_| self.outcome.pool().is_installed(id));
            let successor = successor.map(|new| format!(" {}", self.package(new))).unwrap_or_default();
            self.lines.push(format!("{verb} {}{successor}", self.package(id)));
        }
    }

    fn order(&mut self) -> Result<()> {
        let mut transaction = self.outcome.partial_transaction();
        transaction.order(&mut Interrupt::never())?;
        for (number, &id) in (1..).zip(transaction.steps()) {
            let verb = if self.outcome.pool().is_installed(id) { "erase" } else { "install" };
            self.lines.push(format!("order {number:4} {verb} {}", self.package(id)));
        }
        Ok(())
    }

    fn user_installed(&mut self) {
        let (pool, wanted) = (self.outcome.pool(), self.outcome.user_installed());
        let names = |ids: &mut dyn Iterator<Item = SolvableId>| {
            ids.map(|id| pool.str(pool.solvable(id).name)).collect::<BTreeSet<_>>()
        };
        let present = names(&mut pool.solvables().filter(|&id| self.outcome.is_chosen(id)));
        self.lines.extend(
            present.difference(&names(&mut wanted.iter().copied())).map(|name| format!("autoinst name {name}")),
        );
        self.list("userinstalled pkg", wanted);
    }

    fn alternatives(&mut self) {
        for alternative in self.outcome.alternatives() {
            let name = hashes::alternative(self.outcome, &alternative);
            self.lines.push(format!("alternative {name}  0 {}", self.outcome.alternative_text(&alternative)));
            for (number, &(id, tried)) in (1..).zip(&alternative.candidates) {
                let mark = if alternative.chosen == Some(id) {
                    '+'
                } else if tried {
                    '-'
                } else {
                    ' '
                };
                self.lines.push(format!("alternative {name} {number:2} {mark} {}", self.package(id)));
            }
        }
    }

    fn rules(&mut self) {
        let outcome = self.outcome;
        for rule in outcome
            .all_rules()
            .filter(|&rule| outcome.rule_class(rule) != RuleKind::Feature || !outcome.literals(rule).is_empty())
        {
            let name = format!("{} {}", class_name(outcome.rule_class(rule)), hashes::rule(outcome, rule));
            hashes::shown_literals(outcome, rule)
                .into_iter()
                .for_each(|literal| self.lines.push(format!("rule {name} {}", self.literal(literal))));
        }
    }

    fn generated_id(&mut self, job: &Job) {
        let (Action::Noop, &Target::Provides(dep), true) = (job.action, &job.target, job.flags.is_empty()) else {
            return;
        };
        let text = dep_text(self.outcome.pool(), dep);
        if parse_dep(&mut self.outcome.pool().clone(), text.as_bytes()).ok() != Some(dep) {
            self.lines.push(format!("genid roundtrip error: {text}"));
        }
        self.lines.push(format!("genid dep {text}"));
        self.nodes(dep, self.lines.len());
    }

    fn nodes(&mut self, dep: Id, first_line: usize) {
        let pool = self.outcome.pool();
        let node = match pool.relation(dep) {
            None if dep.is_null() => "null".into(),
            None => format!("lit {}", pool.str(dep)),
            Some(relation) => {
                self.nodes(relation.left, first_line);
                self.nodes(relation.right, first_line);
                format!("op {}", operator_text(relation.kind))
            }
        };
        self.lines.push(format!("genid {:2}: genid {node}", self.lines.len() - first_line + 1));
    }

    fn reason(&mut self, decision: Decision) {
        let (outcome, Some(id)) = (self.outcome, decision.solvable()) else { return };
        let causes = if decision.reason == Reason::WeakDep { outcome.weak_causes(id) } else { Vec::new() };
        for cause in &causes {
            let (how, by) = if cause.kind == RuleKind::Recommends {
                ("recommended", cause.solvable)
            } else {
                ("supplemented", cause.other)
            };
            let by = by.map(|by| format!(" {}", self.package(by))).unwrap_or_default();
            self.lines.push(format!("reason {} {how} {}{by}", self.package(id), dep_text(outcome.pool(), cause.dep)));
        }
        let why = match decision.reason {
            _ if !causes.is_empty() => return,
            Reason::KeepInstalled => "keep",
            Reason::ResolveJob => "job",
            Reason::UpdateInstalled => "update",
            Reason::CleandepsErase => "cleandeps",
            Reason::Resolve => "resolve",
            Reason::WeakDep => "weakdep",
            Reason::ResolveOrphan => "orphan",
            _ => "unit",
        };
        let rule = decision.rule.map(|rule| format!(" {}", hashes::rule(outcome, rule))).unwrap_or_default();
        self.lines.push(format!("reason {} {why}{rule}", self.package(id)));
    }

    fn proofs(&mut self) {
        let outcome = self.outcome;
        outcome
            .problems()
            .for_each(|problem| self.proof(&hashes::problem(outcome, problem), outcome.problem_proof(problem)));
        let learnt: BTreeSet<_> = outcome.problems().flat_map(|problem| outcome.learnt_for_problem(problem)).collect();
        learnt.into_iter().for_each(|rule| self.proof(&hashes::rule(outcome, rule), outcome.rule_proof(rule)));
    }

    fn proof(&mut self, name: &str, steps: Vec<Decision>) {
        let outcome = self.outcome;
        for (number, step) in steps.into_iter().enumerate() {
            let (what, literals) = match step.rule {
                Some(rule) => (
                    format!("{} {}", class_name(outcome.rule_class(rule)), hashes::rule(outcome, rule)),
                    hashes::shown_literals(outcome, rule),
                ),
                None => ("premise".into(), step.literal.into_iter().collect()),
            };
            self.lines.push(format!("proof {name} {number:3} {what}"));
            for literal in literals {
                let arrow = if step.literal == Some(literal) { "-->" } else { "   " };
                self.lines.push(format!("proof {name} {number:3}: {arrow} {}", self.literal(literal)));
            }
        }
    }
}
