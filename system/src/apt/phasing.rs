//! Phased updates, which reach only some of all machines at first.

use super::config::Config;

/// Which phased updates one machine gets.
#[derive(Clone)]
pub enum Phasing {
    All,
    None,
    ByLot { machine_id: String },
}

impl Phasing {
    pub fn of(config: &Config) -> Self {
        let is_on = |name| {
            ["APT::Get", "Update-Manager"]
                .iter()
                .any(|scope| config.is_on(&format!("{scope}::{name}-Phased-Updates"), false))
        };
        let from_file = || {
            let path = config.path("Dir::Etc").join("../machine-id");
            std::fs::read_to_string(path).unwrap_or_default().trim().to_owned()
        };
        match config.find("APT::Machine-ID").map_or_else(from_file, String::from) {
            _ if is_on("Always-Include") => Self::All,
            _ if is_on("Never-Include") => Self::None,
            // A reproducible build must not depend on its machine.
            machine_id if machine_id.is_empty() || std::env::var_os("SOURCE_DATE_EPOCH").is_some() => Self::All,
            machine_id => Self::ByLot { machine_id },
        }
    }

    /// Whether a version of a source package is kept from this machine.
    pub fn defers(&self, source: &str, version: &str, percentage: u64) -> bool {
        match self {
            _ if percentage >= 100 => false,
            Self::All => false,
            Self::None => true,
            Self::ByLot { machine_id } => lot(format!("{source}-{version}-{machine_id}").as_bytes()) > percentage,
        }
    }
}

/// A number from 0 to 100. apt draws it with C++'s `minstd_rand`, seeded through a `seed_seq` of the text.
fn lot(text: &[u8]) -> u64 {
    const MODULUS: u64 = (1 << 31) - 1;
    const MULTIPLIER: u64 = 48_271;
    const OUTCOMES: u64 = 101;
    let seed = (u64::from(seed_sequence(text)[3]) % MODULUS).max(1);
    let draws = std::iter::successors(Some(seed), |state| Some(state * MULTIPLIER % MODULUS)).skip(1);
    draws.map(|state| (state - 1) / ((MODULUS - 2) / OUTCOMES)).find(|&number| number < OUTCOMES).unwrap_or(0)
}

/// Four words as the C++ standard defines them in \[rand.util.seedseq\].
fn seed_sequence(text: &[u8]) -> [u32; 4] {
    let (mut words, rounds) = ([0x8b8b_8b8b_u32; 4], (text.len() + 1).max(4));
    let scramble = |word: u32, factor: u32| (word ^ word >> 27).wrapping_mul(factor);
    for round in 0..rounds + words.len() {
        let [own, next, after_next, before] = [0, 1, 2, 3].map(|step| (round + step) % 4);
        if round < rounds {
            let first = scramble(words[own] ^ words[next] ^ words[before], 1_664_525);
            let input = if round == 0 {
                text.len() as u32
            } else {
                own as u32 + text.get(round - 1).map_or(0, |&it| it.into())
            };
            let second = first.wrapping_add(input);
            (words[next], words[after_next]) =
                (words[next].wrapping_add(first), words[after_next].wrapping_add(second));
            words[own] = second;
        } else {
            let first = scramble(words[own].wrapping_add(words[next]).wrapping_add(words[before]), 1_566_083_941);
            let second = first.wrapping_sub(own as u32);
            (words[next], words[after_next], words[own]) = (words[next] ^ first, words[after_next] ^ second, second);
        }
    }
    words
}
