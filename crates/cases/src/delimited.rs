//! Text with commas, semicolons, tabs or spaces between its cells.

use std::collections::BTreeMap;

use crate::{MAX_COLUMNS, Refusal, calendar, cell::Cell, grid::Grid};

const SAMPLE_LINES: usize = 200;

pub fn grid(text: &str) -> Result<Grid, Refusal> {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    // Excel's own way to name the separator.
    let named =
        text.lines().next().and_then(|line| line.trim_matches('"').strip_prefix("sep=")?.bytes().next());
    let sample: String =
        text.split_inclusive('\n').filter(|line| !line.trim().is_empty()).take(SAMPLE_LINES).collect();
    let mut candidates: Vec<(u8, Fit)> =
        b"\t;|,".iter().map(|mark| (*mark, Fit::of(split(&sample, *mark).map(|(_, cells)| cells)))).collect();
    candidates.push((b' ', Fit::of(by_spaces(&sample).into_iter().map(|(_, cells)| cells))));
    let best = candidates.iter().map(|(_, fit)| fit.score).max().unwrap_or(0);
    // A decimal comma splits rows evenly too, so the earlier separators win a near tie.
    let (mark, fit) = candidates
        .into_iter()
        .find(|(mark, fit)| named.map_or(fit.score > 0 && 10 * fit.score >= 8 * best, |named| named == *mark))
        .unwrap_or((b'\t', Fit::default()));

    let mut grid = Grid::default();
    let rows: Box<dyn Iterator<Item = _>> =
        if mark == b' ' { Box::new(by_spaces(&text).into_iter()) } else { Box::new(split(&text, mark)) };
    let mut widest = 0;
    for (number, cells) in rows.skip(usize::from(named.is_some())) {
        if cells.iter().any(|cell| {
            cell.matches('\n').count() > 4 || (cell.ends_with('\n') && cell.contains(char::from(mark)))
        }) {
            return Err(Refusal::OpenQuote(number));
        }
        let cells: Vec<Cell> = cells.iter().map(|cell| Cell::of(cell)).collect();
        let is_split_number = |at: usize| {
            cells.get(at..).is_some_and(|rest| rest.len() > 1 && rest.iter().all(Cell::is_number))
        };
        if matches!(mark, b',' | b' ') && widest > 1 && cells.len() > widest && is_split_number(widest - 1) {
            return Err(Refusal::Ragged(number));
        }
        if cells.len() >= fit.width.saturating_sub(1).max(2) && !cells.iter().any(Cell::is_number) {
            widest = widest.max(cells.len());
        }
        grid.push(number, cells)?;
    }
    Ok(grid)
}

/// How well a separator explains some lines.
#[derive(Default)]
struct Fit {
    score: usize,
    width: usize,
}

impl Fit {
    fn of(rows: impl Iterator<Item = Vec<String>>) -> Self {
        let mut scores = BTreeMap::<usize, usize>::new();
        for cells in rows.filter(|cells| cells.len() > 1) {
            let has_number = cells.iter().any(|cell| Cell::of(cell).is_number());
            *scores.entry(cells.len()).or_default() += if has_number { 2 } else { 1 };
        }
        let (width, most) =
            scores.iter().max_by_key(|(_, score)| **score).map_or((0, 0), |(width, score)| (*width, *score));
        // Rows may stop short where their last cells are empty.
        Self { score: most + scores.values().sum::<usize>(), width }
    }
}

fn split(text: &str, mark: u8) -> impl Iterator<Item = (usize, Vec<String>)> {
    let reader = csv::ReaderBuilder::new()
        .delimiter(mark)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    reader.into_records().map_while(Result::ok).map(move |record| {
        // The reader's position is from before any empty lines.
        let (line, byte) = record.position().map_or((1, 0), |at| (at.line() as usize, at.byte() as usize));
        let skipped = text.bytes().skip(byte).take_while(|byte| *byte == b'\n').count();
        (line + skipped, record.iter().take(MAX_COLUMNS + 1).map(str::to_owned).collect())
    })
}

/// Each cell with the places of its first character and of the one after its last.
type Pieces = Vec<(usize, usize, String)>;

fn pieces(line: &str, gap: usize) -> Pieces {
    let mut pieces: Pieces = Vec::new();
    let mut is_quoted = false;
    for (at, character) in line.chars().enumerate() {
        is_quoted ^= character == '"';
        if character == ' ' && !is_quoted {
            continue;
        }
        if pieces.last().is_none_or(|(_, end, _)| at - end >= gap) {
            if pieces.len() > MAX_COLUMNS {
                break;
            }
            pieces.push((at, at, String::new()));
        }
        if let Some((_, end, text)) = pieces.last_mut() {
            text.extend(std::iter::repeat_n(' ', at - *end).chain((character != '"').then_some(character)));
            *end = at + 1;
        }
    }
    pieces
}

/// Columns lined up with spaces, or cells with one space between them.
fn by_spaces(text: &str) -> Vec<(usize, Vec<String>)> {
    let has_number =
        |pieces: &Pieces| pieces.len() > 1 && pieces.iter().any(|(.., text)| Cell::of(text).is_number());
    let sample = |gap| text.lines().take(SAMPLE_LINES).map(move |line| pieces(line, gap)).filter(has_number);
    let numbers = |gap| sample(gap).flatten().filter(|(.., text)| Cell::of(text).is_number()).count();
    let gap = if 10 * numbers(2) >= 9 * numbers(1)
        || (numbers(2) > 0 && sample(2).count() == sample(1).count() && !has_crowded_numbers(sample(2)))
    {
        2
    } else {
        1
    };
    let mut rows: Vec<Pieces> = text.lines().map(|line| pieces(line, gap)).collect();
    if gap == 1 {
        rows.iter_mut().filter(|row| has_number(row)).for_each(join_names);
    }
    let fullest = rows
        .iter()
        .take(SAMPLE_LINES)
        .filter(|row| has_number(row))
        .max_by_key(|row| row.len())
        .cloned()
        .unwrap_or_default();
    let is_aligned = text.lines().take(SAMPLE_LINES).any(|line| line.trim().contains("  "));
    let cells = |row: Pieces| {
        if !is_aligned || row.len() == fullest.len() || row.len() < 2 || fullest.is_empty() {
            return joined_to(row.into_iter().map(|(.., text)| text).collect(), fullest.len());
        }
        let mut cells = vec![String::new(); fullest.len()];
        for (start, end, text) in row {
            let after = fullest.partition_point(|(_, last, _)| *last <= start).min(fullest.len() - 1);
            let distance =
                |column: &usize| fullest[*column].0.max(start) as i64 - fullest[*column].1.min(end) as i64;
            let column = (after.saturating_sub(1)..=after).min_by_key(distance).unwrap_or(after);
            cells[column] = format!("{} {text}", cells[column]);
        }
        cells
    };
    (1..).zip(rows.into_iter().map(cells)).collect()
}

fn has_crowded_numbers(rows: impl Iterator<Item = Pieces>) -> bool {
    rows.flatten().any(|(.., text)| {
        text.split(' ').filter(|part| Cell::of(part).is_number()).count() > 1
            && calendar::parse(&text).is_none()
    })
}

/// A place's name may have spaces in it.
fn join_names(row: &mut Pieces) {
    let is_word = |text: &str| matches!(Cell::of(text), Cell::Text(_)) && calendar::parse(text).is_none();
    row.dedup_by(|(_, end, later), (_, last, earlier)| {
        let is_one = is_word(earlier) && is_word(later);
        if is_one {
            (*last, *earlier) = (*end, format!("{earlier} {later}"));
        }
        is_one
    });
}

/// So may a heading, as in "Jumlah Kasus". What cannot be matched to the columns is left as a title.
fn joined_to(mut cells: Vec<String>, width: usize) -> Vec<String> {
    if cells.len() <= width || cells.iter().any(|cell| Cell::of(cell).is_number()) && cells.len() == width + 1
    {
        return cells;
    }
    let mut extra = cells.len() - width;
    cells.dedup_by(|later, earlier| {
        let is_one = extra > 0
            && crate::vocabulary::is_in(&["jumlah", "nama", "kode", "new", "total", "area"], earlier);
        if is_one {
            (extra, *earlier) = (extra - 1, format!("{earlier} {later}"));
        }
        is_one
    });
    if extra == 0 { cells } else { vec![cells.join(" ")] }
}
