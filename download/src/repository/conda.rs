//! conda channels, whole or sharded (CEP 16).

use std::collections::BTreeSet;
use std::fs;
use std::io::{BufReader, Write};
use std::path::Path;

use serde_json::{Map, Value, json};
use solv_core::parallel::map_waiting;
use solv_formats::debian::hashes::{Hash, Hashes};
use solv_formats::{Input, Output};

use super::{Index, Visit, sha256};
use crate::archive::LARGEST_LIST;
use crate::{Error, Kind, Url};

const SECTIONS: [&str; 2] = ["packages", "packages.conda"];

pub(super) fn indexes(visit: &Visit, url: &str, names: &[String]) -> Result<Vec<Index>, Error> {
    if visit.has_keys() {
        return Err(Error::untrusted("a conda channel has no signature to check with keys"));
    }
    let subdirs = [visit.repository.arch.as_str(), "noarch"];
    let sharded = |names| Shards::of(visit, url, &subdirs)?.map(|shards| gather(visit, url, shards, names)).transpose();
    if let Some(indexes) = if names.is_empty() { None } else { sharded(names)? } {
        return Ok(indexes);
    }
    let whole = |subdir: &&str| {
        let mut tries = ["repodata.json.zst", "repodata.json"]
            .into_iter()
            .map(|name| visit.fetch(&format!("{url}/{subdir}/{name}"), LARGEST_LIST));
        tries.find_map(Result::transpose).transpose()
    };
    let mut indexes = Vec::new();
    for (subdir, fetched) in subdirs.into_iter().zip(map_waiting(&subdirs, whole)) {
        indexes.extend(
            fetched?
                .map(|path| visit.accept(&path, &format!("{subdir}/repodata.json")))
                .transpose()?
                .map(|path| Index::new(subdir, path, url)),
        );
    }
    if indexes.is_empty() { sharded(&[])?.ok_or_else(|| visit.missing("noarch/repodata.json")) } else { Ok(indexes) }
}

/// The index of one platform's shards, and the records that have been read from them.
struct Shards<'a> {
    subdir: &'a str,
    index: Value,
    records: Map<String, Value>,
}

impl<'a> Shards<'a> {
    /// `None` unless all of these platforms have shards.
    fn of(visit: &Visit, url: &str, subdirs: &[&'a str]) -> Result<Option<Vec<Self>>, Error> {
        let one = |&subdir: &&'a str| {
            let fetched = visit.fetch(&format!("{url}/{subdir}/repodata_shards.msgpack.zst"), LARGEST_LIST)?;
            fetched.map(|path| Ok(Self { subdir, index: decode(&path)?, records: Map::new() })).transpose()
        };
        subdirs.iter().map(one).collect()
    }

    fn fetch(&self, visit: &Visit, url: &str, name: &str) -> Result<Value, Error> {
        let Some(hash) =
            self.index["shards"][name].as_str().filter(|it| it.bytes().all(|byte| byte.is_ascii_hexdigit()))
        else {
            return Ok(Value::Null);
        };
        let folder = self.index["info"]["shards_base_url"]
            .as_str()
            .filter(|it| !it.is_empty())
            .unwrap_or("./shards")
            .trim_end_matches('/');
        let address = Url::parse(&format!("{url}/{}/", self.subdir))
            .and_then(|base| base.join(&format!("{folder}/{hash}.msgpack.zst")));
        let (address, path) = (
            address.map_err(|error| Error::new(Kind::BadAddress, error.to_string()))?,
            visit.folder.join("fetched").join(hash),
        );
        visit.check_transport(address.as_str())?;
        visit.fetcher.fetch_checked(address.as_str(), &path, &Hashes(vec![Hash::new("SHA256", hash)]), LARGEST_LIST)?;
        decode(&path)
    }
}

/// Writes a `repodata.json` for each platform, with all that these names lead to. Without any, it has everything.
fn gather(visit: &Visit, url: &str, mut platforms: Vec<Shards>, names: &[String]) -> Result<Vec<Index>, Error> {
    let all =
        platforms.iter().filter(|_| names.is_empty()).flat_map(|it| it.index["shards"].as_object()).flat_map(Map::keys);
    let mut wanted: BTreeSet<String> = all.chain(names).cloned().collect();
    let mut seen = wanted.clone();
    while !wanted.is_empty() {
        let round: Vec<_> = std::mem::take(&mut wanted).into_iter().collect();
        for shards in &mut platforms {
            for shard in map_waiting(&round, |name| shards.fetch(visit, url, name)) {
                let shard = shard?;
                let newer = shard["v3"]
                    .as_object()
                    .into_iter()
                    .flatten()
                    .map(|(kind, records)| (format!("v3/{kind}"), records));
                for (section, records) in SECTIONS.map(|it| (it.to_owned(), &shard[it])).into_iter().chain(newer) {
                    for (file, record) in records.as_object().into_iter().flatten() {
                        wanted.extend(names_in(record).filter(|name| seen.insert(name.clone())));
                        shards.records.entry(&section).or_insert(json!({}))[file] = record.clone();
                    }
                }
            }
        }
    }
    let write = |Shards { subdir, index, records }: Shards| {
        let base_url = index["info"]["base_url"].as_str().filter(|it| !it.trim_matches(['.', '/']).is_empty());
        let mut whole = json!({"info": {"subdir": subdir, "base_url": base_url}, "packages": {}});
        for (section, records) in records {
            *section.split('/').fold(&mut whole, |value, key| &mut value[key]) = records;
        }
        // Runs that want other names must not replace each other's files.
        let text = whole.to_string();
        let path = visit.folder.join(format!("{subdir}-{}.json", &sha256(text.as_bytes())[..32]));
        if fs::metadata(&path).is_err() {
            let mut output = Output::replace(&path)?;
            output.write_all(text.as_bytes()).map_err(Error::at(&path))?;
            output.finish()?;
        }
        Ok(Index::new(subdir, path, url))
    };
    platforms.into_iter().map(write).collect()
}

/// What a record can call for.
fn names_in(record: &Value) -> impl Iterator<Item = String> {
    let extras = record["extra_depends"].as_object().into_iter().flat_map(Map::values);
    let specs =
        [&record["depends"]].into_iter().chain(extras).filter_map(Value::as_array).flatten().filter_map(Value::as_str);
    specs.filter_map(|spec| Some(spec.rsplit("::").next()?.split([' ', '<', '=', '>', '!', '~', '[']).next()?.into()))
}

fn decode(path: &Path) -> Result<Value, Error> {
    let value = rmpv::decode::read_value_with_max_depth(&mut BufReader::new(Input::open(path)?), 64);
    value.map(to_json).map_err(|error| Error::new(Kind::Invalid, format!("a shard is malformed: {error}")))
}

/// Hashes are bytes in MessagePack, and hex digits in JSON.
fn to_json(value: rmpv::Value) -> Value {
    use rmpv::Value::*;
    match value {
        Boolean(truth) => truth.into(),
        Integer(number) => number.as_u64().into(),
        String(text) => text.into_str().into(),
        Binary(bytes) => hex::encode(bytes).into(),
        Array(items) => items.into_iter().map(to_json).collect(),
        Map(pairs) => {
            pairs.into_iter().filter_map(|(key, value)| Some((key.as_str()?.to_owned(), to_json(value)))).collect()
        }
        Nil | F32(_) | F64(_) | Ext(..) => Value::Null,
    }
}
