/* The one way in from, and out to, the disk. */
#pragma once

#include <glib.h>

/* The most that we read of one file, before and after unpacking. */
#define GRL_MAX_FILE_BYTES ((gsize) 1 << 30)

/* The file's bytes, unpacked if it is gzipped. */
GBytes *grl_file_read (const char *path, GError **error);

/* A text file as UTF-8 with "\n" line ends and no byte-order mark, however it was saved: UTF-16,
 * UTF-32 and Latin-1 are converted. An empty or binary file is an error. */
char *grl_file_read_text (const char *path, GError **error);

/* The same for bytes that are already in memory; `name` stands in messages. */
char *grl_file_decode_text (GBytes *bytes, const char *name, GError **error);

/* Whether there is a file at `path`, with nothing in it but a little white space. */
gboolean grl_file_is_blank (const char *path);

/* Replaces the file in one step: after any failure the old one is whole. A negative `length` means
 * that `contents` is a string. */
gboolean grl_file_write (const char *path, const void *contents, gssize length, GError **error);
gboolean grl_file_write_bytes (const char *path, GBytes *bytes, GError **error);

/* In either letter case. */
gboolean grl_path_has_suffix (const char *path, const char *suffix);

/* The names in a folder that end with `suffix`, sorted; none if there is no such folder. */
char **grl_folder_list (const char *folder, const char *suffix);
