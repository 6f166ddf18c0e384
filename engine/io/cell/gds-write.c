#include "base/file.h"
#include "cell/mask/artwork.h"
#include "io/cell/gds-file.h"
#include "io/cell/gds-records.h"

#include <math.h>

#define STREAM_VERSION 600
#define MAX_POINTS (GRL_RECORD_MAX_DATA / 8) /* of one record; more go on in the next */

static void
put_unsigned (GByteArray *out, guint64 value, int size)
{
  while (size-- > 0)
    g_byte_array_append (out, &(guint8){ (guint8) (value >> 8 * size) }, 1);
}

static void
put_head (GByteArray *out, int type, GrlRecordData data, gsize size)
{
  put_unsigned (out, GRL_RECORD_HEAD + size, 2);
  put_unsigned (out, type, 1);
  put_unsigned (out, data, 1);
}

static void
put_number (GByteArray *out, GrlRecordType type, int value)
{
  put_head (out, type, GRL_DATA_INT16, 2);
  put_unsigned (out, value, 2);
}

static void
put_text (GByteArray *out, GrlRecordType type, const char *text)
{
  gsize length = MIN (strlen (text), GRL_RECORD_MAX_DATA);

  put_head (out, type, GRL_DATA_TEXT, length + length % 2);
  g_byte_array_append (out, (const guint8 *) text, length);
  put_unsigned (out, 0, (int) (length % 2));
}

/* When it was made, and when it was changed. */
static void
put_dates (GByteArray *out, GrlRecordType type)
{
  static const guint16 date[] = { 1970, 1, 1, 0, 0, 0 };

  put_head (out, type, GRL_DATA_INT16, 2 * sizeof date);
  for (guint i = 0; i < 2 * G_N_ELEMENTS (date); i++)
    put_unsigned (out, date[i % G_N_ELEMENTS (date)], 2);
}

/* `value` is above 0. */
static void
put_real (GByteArray *out, double value)
{
  int binary, power;

  frexp (value, &binary);
  power = CLAMP ((int) ceil (binary / 4.0), -GRL_REAL_EXCESS, GRL_REAL_EXCESS - 1);
  put_unsigned (out, power + GRL_REAL_EXCESS, 1);
  put_unsigned (out, (guint64) ldexp (value, GRL_REAL_FRACTION_BITS - 4 * power),
                GRL_REAL_BYTES - 1);
}

static void
put_records (GByteArray *out, const GByteArray *records)
{
  if (records != NULL)
    g_byte_array_append (out, records->data, records->len);
}

static void
put_element (GByteArray *out, const GrlGdsElement *element)
{
  put_head (out, element->kind, GRL_DATA_NONE, 0);
  if (element->kind == GRL_GDS_SREF || element->kind == GRL_GDS_AREF)
    put_text (out, GRL_RECORD_SNAME, element->text);
  else
    {
      put_number (out, GRL_RECORD_LAYER, element->layer.layer);
      put_number (out,
                  element->kind == GRL_GDS_TEXT   ? GRL_RECORD_TEXTTYPE
                  : element->kind == GRL_GDS_NODE ? GRL_RECORD_NODETYPE
                  : element->kind == GRL_GDS_BOX  ? GRL_RECORD_BOXTYPE
                                                  : GRL_RECORD_DATATYPE,
                  element->layer.datatype);
    }
  put_records (out, element->style);
  for (guint i = 0; i < element->points->len; i++)
    {
      if (i % MAX_POINTS == 0)
        put_head (out, GRL_RECORD_XY, GRL_DATA_INT32,
                  8 * MIN (element->points->len - i, MAX_POINTS));
      put_unsigned (out, g_array_index (element->points, GrlPoint, i).x, 4);
      put_unsigned (out, g_array_index (element->points, GrlPoint, i).y, 4);
    }
  if (element->kind == GRL_GDS_TEXT)
    put_text (out, GRL_RECORD_STRING, element->text);
  put_records (out, element->properties);
  put_head (out, GRL_RECORD_ENDEL, GRL_DATA_NONE, 0);
}

GBytes *
grl_gds_encode (const GrlGds *self)
{
  GByteArray *out = g_byte_array_new ();

  put_number (out, GRL_RECORD_HEADER, STREAM_VERSION);
  put_dates (out, GRL_RECORD_BGNLIB);
  put_text (out, GRL_RECORD_LIBNAME, self->name);
  put_head (out, GRL_RECORD_UNITS, GRL_DATA_REAL, 2 * GRL_REAL_BYTES);
  put_real (out, self->user_units);
  put_real (out, self->metres);
  for (guint i = 0; i < self->cells->len; i++)
    {
      const GrlGdsCell *cell = self->cells->pdata[i];

      put_dates (out, GRL_RECORD_BGNSTR);
      put_text (out, GRL_RECORD_STRNAME, cell->name);
      for (guint j = 0; j < cell->elements->len; j++)
        put_element (out, &g_array_index (cell->elements, GrlGdsElement, j));
      put_head (out, GRL_RECORD_ENDSTR, GRL_DATA_NONE, 0);
    }
  put_head (out, GRL_RECORD_ENDLIB, GRL_DATA_NONE, 0);
  return g_byte_array_free_to_bytes (out);
}

gboolean
grl_gds_save (const GrlGds *self, const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = grl_gds_encode (self);

  return grl_file_write_bytes (path, bytes, error);
}

gboolean
grl_cells_save_gds (const GPtrArray *cells, const char *path, GError **error)
{
  g_autoptr (GrlGds) gds = grl_gds_new ("cells", GRL_ARTWORK_UNITS);

  for (guint i = 0; i < cells->len; i++)
    grl_artwork_add_to_gds (cells->pdata[i], gds);
  return grl_gds_save (gds, path, error);
}
