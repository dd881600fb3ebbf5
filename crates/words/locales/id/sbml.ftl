sbml-at = Pada { $place }: { $cause }
sbml-too-large = Berkas SBML lebih besar dari { $name } MB.
sbml-too-complex = Elemen atau rumusnya terlalu panjang atau bersarang terlalu dalam, atau ada fungsi yang memanggil dirinya sendiri.
sbml-not-xml = Berkas tidak dapat dibaca sebagai XML: { $name }.
sbml-not-sbml = Berkas ini XML tetapi tidak memuat model SBML.
sbml-level = SBML Level { $name } tidak dibaca. Ubah berkas ke Level 2 atau 3.
sbml-package = Model memerlukan paket SBML "{ $name }", yang tidak didukung.
sbml-unsupported = "{ $name }" dari SBML tidak didukung.
sbml-delay = "delay" pada kejadian hanya didukung jika nilainya 0.
sbml-event-order = Dengan { $name }="false" hasilnya bergantung pada urutan kejadian yang serentak, dan itu tidak didukung.
sbml-varying-size = Menetapkan konsentrasi atau lajunya saat ukuran kompartemen "{ $name }" berubah dengan cara ini tidak didukung.
sbml-missing = "{ $name }" tidak ada.
sbml-malformed = "{ $name }" tidak ditulis sesuai aturan SBML.
sbml-not-finite = "{ $name }" bukan bilangan berhingga.
sbml-unknown-name = "{ $name }" tidak dideklarasikan dalam berkas.
sbml-no-value = "{ $name }" diperlukan tetapi tidak memiliki nilai.
sbml-conflict = "{ $name }" dideklarasikan dua kali, atau ditetapkan dengan cara yang saling bertentangan.
sbml-text = Model SBML tidak dapat dipakai. { $problem }
