#pragma once

#include <archive.h>
#include <archive_entry.h>

#include "intake/containers/on_demand.h"

namespace dessin {

DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_entry_filetype);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_entry_free);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_entry_hardlink);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_entry_mtime);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_entry_new);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_entry_pathname);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_entry_set_mode);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_entry_set_mtime);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_entry_set_pathname);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_entry_set_size);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_entry_size);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_error_string);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_filter_bytes);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_format);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_format_name);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_read_data);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_read_free);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_read_header_position);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_read_new);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_read_next_header);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_read_open_filename);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_read_open_memory);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_read_support_filter_bzip2);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_read_support_filter_gzip);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_read_support_filter_xz);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_read_support_filter_zstd);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_read_support_format_7zip);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_read_support_format_rar);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_read_support_format_rar5);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_read_support_format_tar);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_read_support_format_zip);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_read_support_format_zip_streamable);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_write_close);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_write_data);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_write_free);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_write_header);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_write_new);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_write_open_fd);
DESSIN_ON_DEMAND(DESSIN_LIBARCHIVE, archive_write_set_format_filter_by_ext);

}  // namespace dessin
