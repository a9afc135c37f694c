//! `solv-edsp`: apt's protocol for external solvers, version 0.5.
//!
//! apt writes a request and then every package that it knows. The answer names packages by their `APT-ID`. Having
//! no solution is an answer too.

use std::collections::HashMap;
use std::io::Write;

use bstr::ByteSlice;
use solv_core::building::LoadFlags;
use solv_core::{Action, Interrupt, SolvableId, SolvableSet, known};
use solv_formats::debian::read_stanzas;
use solv_formats::{Error, Input, Result, add_debpackages};

use crate::{Kind, Plan, Request, System};

/// The fields that mean what they mean in an index, and then those of the protocol.
const FIELDS: [&str; 36] = [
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
    "apt-pin",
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
    system: System,
    apt_ids: HashMap<SolvableId, String>,
    automatic: SolvableSet,
}

impl Scenario {
    fn read(input: &mut Input<'_>) -> Result<Self> {
        let mut request = None::<Fields>;
        // The packages on offer and the installed ones: an index, and each one's id, rank and automatic mark.
        let mut groups = <[(Vec<u8>, Vec<(String, i32, bool)>); 2]>::default();
        let classify = |name: &[u8]| FIELDS.into_iter().find(|known| name.eq_ignore_ascii_case(known.as_bytes()));
        read_stanzas(input, classify, |stanza| {
            let fields = Fields(
                stanza.fields().map(|field| (field.key(), field.value().to_str_lossy().replace('\n', " "))).collect(),
            );
            let Some(request) = &request else {
                request = Some(fields).filter(|fields| fields.get("request").starts_with("EDSP"));
                return request.as_ref().map(drop).ok_or_else(|| Error::invalid("the first stanza is no EDSP request"));
            };
            let (is_installed, is_candidate) = (fields.is_on("installed"), fields.is_on("apt-candidate"));
            if is_installed || is_candidate || request.get("strict-pinning") == "no" {
                // All candidates rank alike, and above all else.
                let rank = if is_candidate {
                    0
                } else {
                    fields.get("apt-pin").parse::<i16>().map_or(0, i32::from) - (1 << 16)
                };
                let (index, marks) = &mut groups[usize::from(is_installed)];
                marks.push((fields.get("apt-id").into(), rank, fields.is_on("apt-automatic")));
                fields.write_as_index(index)?;
            }
            Ok(())
        })?;
        let request = request.ok_or_else(|| Error::invalid("there is no request").in_file(input.name()))?;
        let archs: Vec<_> =
            [request.get("architecture")].into_iter().chain(request.get("architectures").split_whitespace()).collect();
        let mut system = System::empty(Some(&archs.join(":")), Some(Kind::Apt));
        let (pool, mut apt_ids, mut ranks, mut automatic) =
            (system.pool_mut(), HashMap::new(), Vec::new(), SolvableSet::default());
        for ((index, marks), name) in groups.into_iter().zip(["offered", "installed"]) {
            let repo = pool.add_repo(name);
            add_debpackages(pool, repo, &mut Input::plain("apt's packages", &index[..]), LoadFlags::empty())?;
            for (id, (apt_id, rank, is_automatic)) in pool.repo_solvables(repo).zip(marks) {
                apt_ids.insert(id, apt_id);
                ranks.extend((rank != 0).then_some((id, rank)));
                automatic.extend(is_automatic.then_some(id));
            }
            pool.set_installed(Some(repo));
        }
        pool.set_ranks(ranks);
        Ok(Self { request, system, apt_ids, automatic })
    }

    /// The versions of `name:arch`.
    fn versions(&self, word: &str) -> Vec<SolvableId> {
        let (pool, native) = (self.system.pool(), self.request.get("architecture"));
        let (name, arch) = word.split_once(':').unwrap_or((word, native));
        let fits = |&id: &SolvableId| {
            let own = pool.solvable(id);
            pool.str(own.name) == name && (pool.str(own.arch) == arch || own.arch == known::ARCH_ALL && arch == native)
        };
        pool.find_str(name).into_iter().flat_map(|name| pool.each_provider(name)).filter(fits).collect()
    }

    fn request(&self) -> Request {
        let (fields, mut request) = (&self.request, Request::default());
        for word in fields.get("install").split_whitespace() {
            match self.system.pool().best_solvables(self.versions(word)).first() {
                Some(&id) => request.exact.push((Action::Install, id)),
                None => request.install.push(word.into()),
            }
        }
        request.exact.extend(
            fields.get("remove").split_whitespace().flat_map(|word| self.versions(word)).map(|id| (Action::Erase, id)),
        );
        Request {
            upgrade: ["upgrade-all", "upgrade", "dist-upgrade"].iter().any(|name| fields.is_on(name)).then(Vec::new),
            allows_removal: Some(!fields.is_on("forbid-remove") && !fields.is_on("upgrade")),
            forbids_new: fields.is_on("forbid-new-install") || fields.is_on("upgrade"),
            // apt asks before it removes an Essential package, and accepts no answer that leaves a package broken.
            force: true,
            repairs: true,
            automatic: Some(self.automatic.clone()),
            ..request
        }
    }

    /// A removal may install an alternative to save a dependant, but gives up no other package for that.
    fn plan(&mut self) -> Result<Plan> {
        let (request, never) = (self.request(), &mut Interrupt::never());
        let plain = Request { repairs: false, ..request.clone() };
        if plain.only_removes()
            && let Ok(steps) = self.system.plan(&plain, never)?.steps()
        {
            let removable = Some(steps.iter().map(|step| step.id).collect());
            let sparing = self.system.plan(&Request { removable, ..request.clone() }, never)?;
            if sparing.problems().is_empty() {
                return Ok(sparing);
            }
        }
        self.system.plan(&request, never)
    }

    fn write(&self, plan: &Plan, out: &mut dyn Write) -> Result<()> {
        let pool = self.system.pool();
        let steps =
            plan.steps()?.iter().map(|step| (if pool.is_installed(step.id) { "Remove" } else { "Install" }, step.id));
        let cleanup = if self.request.is_on("autoremove") { "Remove" } else { "Autoremove" };
        let mut actions: Vec<_> = steps.chain(plan.unneeded().into_iter().map(|id| (cleanup, id))).collect();
        actions.sort_by_key(|&(action, _)| action != "Install");
        for (action, id) in actions {
            let (package, apt_id) = (pool.solvable(id), self.apt_ids.get(&id).map_or("", String::as_str));
            let [name, version, arch] = [package.name, package.evr, package.arch].map(|text| pool.str(text));
            writeln!(out, "{action}: {apt_id}\nPackage: {name}\nVersion: {version}\nArchitecture: {arch}\n")?;
        }
        Ok(())
    }
}

/// Reads apt's request and its packages, and writes the answer.
pub fn answer(input: &mut Input<'_>, out: &mut dyn Write) -> Result<()> {
    let mut scenario = Scenario::read(input)?;
    let plan = scenario.plan()?;
    if plan.problems().is_empty() {
        return scenario.write(&plan, out);
    }
    let texts: Vec<_> = plan.problems().iter().map(ToString::to_string).collect();
    Ok(writeln!(out, "Error: unsolvable\nMessage: {}\n", texts.join("\n.\n").replace('\n', "\n "))?)
}
