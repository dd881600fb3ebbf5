## The outline

tagline = Akankah penyakit menyebar? Geser dan lihat.
language = Bahasa
model = Model
scenario = Skenario
own-model = Model Anda sendiri
link-cannot-open = Tautan ini tidak dapat dibuka
open-example = Buka contoh saja
worker-failed = Perhitungan tidak dapat dijalankan. Nilai Anda tetap tersimpan; muat ulang halaman untuk mencoba lagi.
plot-failed = Grafik tidak dapat digambar. Periksa sambungan, lalu muat ulang halaman.

## Values

values = Nilai
parameters = Parameter
parameter-to-slide = Parameter yang digeser
starting-values = Nilai awal
time-span = Rentang waktu
all-values = Semua nilai
fold = Tutup
reset-all = Atur ulang
reset-one = Atur ulang { $name }
ours = nilai kami
ours-explained = “Nilai kami” menandai nilai yang bukan dari makalah.
read-as-thousands = Dibaca { $value }, dengan tanda itu sebagai pemisah ribuan.
read-as-decimal = Dibaca sebagai bilangan desimal { $value }.
use-other-reading = Ganti menjadi { $other }

## Curves

curves = Dari waktu ke waktu
curves-of = Kurva { $names } terhadap waktu
log-scale = Skala log
one-figure-each = Satu grafik per kompartemen

## The map

map = Di mana R₀ melewati 1
map-explained = Level set R₀ terhadap dua parameter. Penyakit menyebar di daerah merah dan hilang di daerah biru. Lingkaran menandai nilai saat ini; ketuk peta untuk memindahkannya.
map-pairs = Pasangan siap pakai
map-across = Sumbu datar
map-up = Sumbu tegak
range-from = dari
range-to = sampai
map-fit = Sesuaikan dengan titik dan ambang
map-progress = Memperhalus peta
map-no-r0 = Tidak ada R₀
map-grey = Sel abu-abu tidak memiliki R₀. { $reason }
map-point-outside = Nilai saat ini berada di luar peta ini.
map-all-below = R₀ di bawah 1 di seluruh peta ini.
map-all-above = R₀ di atas 1 di seluruh peta ini.

## The model

diagram = Diagram transfer
diagram-and-equations = Diagram dan persamaan
diagram-explained = Panah tebal dihitung sebagai infeksi baru. Panah putus-putus menunjukkan siapa menulari siapa.
diagram-left-out = Panah putus-putus yang tidak muat: { $count }
source-and-assumptions = Sumber dan asumsi
accepted-in = Diterima tahun { $year }.
not-a-forecast = Skenario model bukan ramalan: ia hanya menunjukkan akibat dari persamaan dan nilai ini.
