//! `solv-edsp`: apt's protocol for external solvers, version 0.5.
//!
//! apt writes a request and then every package that it knows. The answer names packages by their `APT-ID`. Having
//! no solution is an answer too, so the exit status is then 0.

use std::collections::HashMap;
use std::io::Write;

use bstr::ByteSlice;
use solv_core::building::LoadFlags;
use solv_core::{Action, DistType, Interrupt, Job, Outcome, Pool, PoolFlag, SolvableId, Target, known};
use solv_formats::debian::read_stanzas;
use solv_formats::{Error, Input, Result, add_debpackages};

use crate::convert::stdin;
use crate::verbs::{Request, attempt};

/// The fields that mean what they mean in an index, and then those of the protocol.
const FIELDS: [&str; 35] = [
    "package",
    "version",
    "architecture",
    "multi-arch",
    "essential",
    "protected",
    "important",
    "priority",
    "provides",
    "depends",
    "pre-depends",
    "recommends",
    "suggests",
    "enhances",
    "conflicts",
    "breaks",
    "replaces",
    "source",
    "source-version",
    "installed",
    "hold",
    "apt-id",
    "apt-candidate",
    "apt-automatic",
    "request",
    "architectures",
    "install",
    "remove",
    "upgrade-all",
    "upgrade",
    "dist-upgrade",
    "autoremove",
    "strict-pinning",
    "forbid-new-install",
    "forbid-remove",
];
const INDEX_FIELDS: usize = 17;

#[derive(Default)]
struct Fields(HashMap<&'static str, String>);

impl Fields {
    fn get(&self, name: &str) -> &str {
        self.0.get(name).map_or("", String::as_str)
    }

    fn is_on(&self, name: &str) -> bool {
        self.get(name) == "yes"
    }

    fn write_as_index(&self, index: &mut Vec<u8>) -> Result<()> {
        for name in FIELDS[..INDEX_FIELDS].iter().filter(|name| self.0.contains_key(**name)) {
            writeln!(index, "{name}: {}", self.get(name))?;
        }
        if let (Some(name), Some(version)) = (self.0.get("source"), self.0.get("source-version")) {
            writeln!(index, "source: {name} ({version})")?;
        }
        Ok(writeln!(
            index,
            "{}",
            if self.is_on("hold") && self.is_on("installed") { "status: hold ok installed\n" } else { "" }
        )?)
    }
}

struct Scenario {
    request: Fields,
    pool: Pool,
    apt_ids: HashMap<SolvableId, String>,
    /// The installed packages that the user asked for.
    manual: Vec<SolvableId>,
}

impl Scenario {
    fn read(input: &mut Input<'_>) -> Result<Self> {
        let mut request = None::<Fields>;
        // The other versions, the candidates and the installed packages: an index, and each one's id and origin.
        let mut groups = <[(Vec<u8>, Vec<(String, bool)>); 3]>::default();
        let classify = |name: &[u8]| FIELDS.into_iter().find(|known| name.eq_ignore_ascii_case(known.as_bytes()));
        read_stanzas(input, classify, |stanza| {
            let fields = Fields(
                stanza.fields().map(|field| (field.key(), field.value().to_str_lossy().replace('\n', " "))).collect(),
            );
            let Some(request) = &request else {
                request = Some(fields).filter(|fields| fields.get("request").starts_with("EDSP"));
                return request.as_ref().map(drop).ok_or_else(|| Error::invalid("the first stanza is no EDSP request"));
            };
            let group = if fields.is_on("installed") { 2 } else { usize::from(fields.is_on("apt-candidate")) };
            if group > 0 || request.get("strict-pinning") == "no" {
                groups[group].1.push((fields.get("apt-id").into(), !fields.is_on("apt-automatic")));
                fields.write_as_index(&mut groups[group].0)?;
            }
            Ok(())
        })?;
        let request = request.ok_or_else(|| Error::invalid("there is no request").in_file(input.name()))?;
        let (mut pool, mut apt_ids, mut manual) = (Pool::new(), HashMap::new(), Vec::new());
        pool.set_dist_type(DistType::Deb);
        pool.set_flag(PoolFlag::MultiArch, true);
        let archs: Vec<_> =
            [request.get("architecture")].into_iter().chain(request.get("architectures").split_whitespace()).collect();
        pool.set_arch_policy(Some(archs.join(":").as_bytes()));
        for ((index, marks), (name, priority)) in
            groups.into_iter().zip([("others", -1), ("candidates", 0), ("installed", 0)])
        {
            let repo = pool.add_repo(name);
            pool.set_priority(repo, priority);
            add_debpackages(&mut pool, repo, &mut Input::plain("apt's packages", &index[..]), LoadFlags::empty())?;
            for (id, (apt_id, is_manual)) in pool.repo_solvables(repo).zip(marks) {
                apt_ids.insert(id, apt_id);
                manual.extend((name == "installed" && (is_manual || pool.is_protected(id))).then_some(id));
            }
            pool.set_installed(Some(repo));
        }
        Ok(Self { request, pool, apt_ids, manual })
    }

    /// The versions of `name:arch`.
    fn versions(&self, word: &str) -> Vec<SolvableId> {
        let (pool, native) = (&self.pool, self.request.get("architecture"));
        let (name, arch) = word.split_once(':').unwrap_or((word, native));
        let fits = |&id: &SolvableId| {
            let own = pool.solvable(id);
            pool.str(own.name) == name && (pool.str(own.arch) == arch || own.arch == known::ARCH_ALL && arch == native)
        };
        pool.find_str(name).into_iter().flat_map(|name| pool.each_provider(name)).filter(fits).collect()
    }

    fn request(&mut self) -> Request {
        let mut jobs = vec![Job::new(Action::UserInstalled, Target::OneOf(self.manual[..].into()))];
        for word in self.request.get("install").split_whitespace() {
            let best = self.pool.best_solvables(self.versions(word));
            let target = best.first().map_or_else(|| Target::Name(self.pool.intern(word)), |&id| Target::Solvable(id));
            jobs.push(Job::new(Action::Install, target));
        }
        let (pool, request) = (&self.pool, &self.request);
        let unwanted = request.get("remove").split_whitespace().flat_map(|word| self.versions(word));
        jobs.extend(unwanted.map(|id| Job::new(Action::Erase, Target::Solvable(id))));
        if ["upgrade-all", "upgrade", "dist-upgrade"].iter().any(|name| request.is_on(name)) {
            jobs.push(Job::new(Action::Update, Target::All));
        }
        if request.is_on("forbid-new-install") || request.is_on("upgrade") {
            let is_new =
                |&id: &SolvableId| !pool.namesakes(id).any(|old| pool.is_installed(old) && pool.same_slot(id, old));
            jobs.push(Job::new(Action::Lock, Target::OneOf(pool.solvables().filter(is_new).collect())));
        }
        let may_remove = !request.is_on("forbid-remove") && !request.is_on("upgrade");
        if !may_remove {
            let is_rival = |&id: &SolvableId| {
                let is_ousted = |old| pool.is_installed(old) && pool.solvable(old).name != pool.solvable(id).name;
                !pool.is_installed(id) && pool.obsoleted_by(id).any(is_ousted)
            };
            jobs.push(Job::new(Action::Lock, Target::OneOf(pool.solvables().filter(is_rival).collect())));
        }
        // apt accepts no answer that leaves a package broken.
        jobs.push(Job::new(Action::Verify, Target::All));
        Request { jobs, may_remove, recommends: true }
    }

    fn answer(&self, outcome: &Outcome, out: &mut dyn Write) -> Result<()> {
        let (pool, transaction) = (&self.pool, outcome.partial_transaction());
        let is_replaced =
            |old| transaction.partners(old).iter().any(|&new| pool.solvable(new).name == pool.solvable(old).name);
        let removed = transaction.steps().iter().copied().filter(|&id| pool.is_installed(id) && !is_replaced(id));
        let unneeded = outcome.unneeded(false).into_iter().filter(|&id| pool.is_installed(id) && outcome.is_chosen(id));
        let cleanup = if self.request.is_on("autoremove") { "Remove" } else { "Autoremove" };
        let steps = transaction.incoming().map(|id| ("Install", id)).chain(removed.map(|id| ("Remove", id)));
        for (action, id) in steps.chain(unneeded.map(|id| (cleanup, id))) {
            let (package, apt_id) = (pool.solvable(id), self.apt_ids.get(&id).map_or("", String::as_str));
            let [name, version, arch] = [package.name, package.evr, package.arch].map(|text| pool.str(text));
            writeln!(out, "{action}: {apt_id}\nPackage: {name}\nVersion: {version}\nArchitecture: {arch}\n")?;
        }
        Ok(())
    }
}

pub(crate) fn run(out: &mut dyn Write) -> Result<u8> {
    let (mut scenario, mut interrupt) = (Scenario::read(&mut stdin())?, Interrupt::never());
    let request = scenario.request();
    let mut outcome = attempt(&scenario.pool, &request, &mut interrupt)?;
    let texts = outcome.problems().map(|problem| outcome.explain(problem, &mut interrupt).map(|it| it.to_string()));
    match texts.collect::<Result<Vec<_>, _>>()? {
        none if none.is_empty() => scenario.answer(&outcome, out)?,
        texts => writeln!(out, "Error: unsolvable\nMessage: {}\n", texts.join("\n.\n").replace('\n', "\n "))?,
    }
    Ok(0)
}
