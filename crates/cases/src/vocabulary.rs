//! The words that tables use, in Indonesian and English.

pub type List = &'static [&'static str];

/// With older and informal spellings. Any start of three letters or more also counts.
const MONTHS: [List; 12] = [
    &["januari", "january", "djanuari"],
    &["februari", "february", "pebruari", "febuari"],
    &["maret", "march", "mrt"],
    &["april"],
    &["mei", "may"],
    &["juni", "june"],
    &["juli", "july"],
    &["agustus", "august", "agt", "agst", "ags", "augustus"],
    &["september"],
    &["oktober", "october"],
    &["november", "nopember"],
    &["desember", "december"],
];

pub const YEAR: List = &["tahun", "thn", "th", "year", "yr", "years"];
pub const MONTH: List = &["bulan", "bln", "month", "mon", "months"];
pub const WEEK: List = &["minggu", "mgg", "mg", "pekan", "week", "wk", "weeks", "epiweek", "mingguan"];
pub const QUARTER: List = &["triwulan", "tw", "kuartal", "quarter", "q"];
pub const DATE: List = &["tanggal", "tgl", "date", "periode", "period"];
pub const DAY: List = &["hari", "day", "days"];
pub const TIME: List = &["t", "time", "waktu"];
/// What else the heading of a column of times may say.
pub const ABOUT_TIME: List = &[
    "ke",
    "epi",
    "epid",
    "epidemiologi",
    "epidemiological",
    "iso",
    "laporan",
    "lapor",
    "pelaporan",
    "kejadian",
    "data",
    "kalender",
    "no",
    "nomor",
    "angka",
    "kode",
    "number",
    "num",
    "of",
    "in",
    "report",
    "reporting",
    "onset",
    "calendar",
    "since",
    "start",
];
/// Headings of a column that says what each row counts.
pub const KINDS: List = &[
    "penyakit",
    "disease",
    "indikator",
    "indicator",
    "variable",
    "variabel",
    "diagnosis",
    "uraian",
    "kegiatan",
    "item",
];
pub const SEXES: List = &["laki", "pria", "perempuan", "wanita", "male", "female", "men", "women"];
pub const WEEKDAYS: List = &[
    "senin",
    "selasa",
    "rabu",
    "kamis",
    "jumat",
    "sabtu",
    "minggu",
    "ahad",
    "monday",
    "tuesday",
    "wednesday",
    "thursday",
    "friday",
    "saturday",
    "sunday",
    "mon",
    "tue",
    "wed",
    "thu",
    "fri",
    "sat",
    "sun",
];

pub const RUNNING: List = &["no", "nr", "nomor", "nomer", "num", "urut", "id", "index", "row"];
pub const CODE: List = &["kode", "kd", "code", "id", "kodepos", "fips", "kdkec", "kdkab", "kodewilayah"];
pub const REMARK: List =
    &["keterangan", "ket", "catatan", "note", "notes", "remark", "remarks", "comment", "sumber", "source"];
pub const TOTAL: List = &[
    "jumlah",
    "jml",
    "jlh",
    "total",
    "subtotal",
    "totals",
    "sum",
    "rerata",
    "kumulatif",
    "average",
    "mean",
    "semua",
    "all",
];

pub const CASES: List =
    &["kasus", "case", "cases", "penderita", "pasien", "positif", "sakit", "incidence", "confirmed"];
/// Headings of counts that do not say of what.
pub const COUNT: List = &["jumlah", "jml", "jlh", "total", "count", "counts", "value", "nilai", "n"];
pub const DEATHS: List = &["meninggal", "mati", "kematian", "wafat", "death", "deaths", "died", "dead"];
/// Numbers that often stand beside counts.
pub const OTHER: List = &[
    "cfr",
    "ir",
    "abj",
    "api",
    "penduduk",
    "population",
    "pop",
    "populasi",
    "persen",
    "persentase",
    "percent",
    "rate",
    "rasio",
    "hujan",
    "rainfall",
    "suhu",
    "temperature",
    "kelembaban",
    "kelembapan",
    "humidity",
    "sembuh",
    "recovered",
    "kumulatif",
    "cumulative",
    "target",
    "latitude",
    "longitude",
    "luas",
    "umur",
    "usia",
    "age",
];

pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character: char| !character.is_alphabetic()).filter(|word| !word.is_empty())
}

pub fn is_in(list: List, word: &str) -> bool {
    list.iter().any(|known| known.eq_ignore_ascii_case(word))
}

pub fn has(list: List, text: &str) -> bool {
    words(text).any(|word| is_in(list, word))
}

/// "Jumlah 2023" and "Grand total", but not a place that merely has such a word in it.
pub fn is_total(text: &str) -> bool {
    let letters: String = text.chars().filter(|character| !character.is_whitespace()).take(12).collect();
    let mut words = words(text).skip_while(|word| is_in(&["grand", "sub"], word));
    words.next().is_some_and(|first| is_in(TOTAL, first))
        || is_in(&["l+p", "jumlah", "total", "rata-rata", "ratarata", "rata2"], &letters)
}

pub fn month(word: &str) -> Option<u32> {
    let starts = |name: &&str| {
        let mut letters = name.chars();
        // Letters after the third may be left out, as in "Aprl".
        name.get(..3).zip(word.get(..3)).is_some_and(|(ours, theirs)| ours.eq_ignore_ascii_case(theirs))
            && word.chars().all(|letter| letters.any(|known| known.eq_ignore_ascii_case(&letter)))
    };
    (1..).zip(MONTHS).find(|(_, names)| names.iter().any(starts)).map(|(month, _)| month)
}
