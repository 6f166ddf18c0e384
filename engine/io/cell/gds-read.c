#include "base/error.h"
#include "base/file.h"
#include "io/cell/gds-file.h"
#include "io/cell/gds-records.h"
#include "io/inputs.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define POINT_BYTES 8

static const guint8 signature[] = { 0, 6, GRL_RECORD_HEADER, GRL_DATA_INT16 };

typedef struct
{
  const guint8 *start; /* of the whole record */
  int type, size;
  const guint8 *data;
} Record;

typedef struct
{
  GrlGds *gds;
  GrlGdsCell *cell;       /* the one that is open */
  GrlGdsElement *element; /* likewise */
  gboolean has_units;
} Reader;

static guint64
read_unsigned (const guint8 *data, int size)
{
  guint64 value = 0;

  for (int i = 0; i < size; i++)
    value = value << 8 | data[i];
  return value;
}

static double
read_real (const guint8 *data)
{
  double size = ldexp ((double) read_unsigned (data + 1, GRL_REAL_BYTES - 1),
                       4 * ((data[0] & 0x7f) - GRL_REAL_EXCESS) - GRL_REAL_FRACTION_BITS);

  return data[0] & 0x80 ? -size : size;
}

static void
read_text (Record record, char **text)
{
  g_free (*text);
  *text = g_strndup ((const char *) record.data, record.size);
}

static void
keep (Record record, GByteArray **records)
{
  if (*records == NULL)
    *records = g_byte_array_new ();
  g_byte_array_append (*records, record.start, GRL_RECORD_HEAD + record.size);
}

static gboolean
is_element (int type)
{
  return (type >= GRL_GDS_BOUNDARY && type <= GRL_GDS_TEXT) || type == GRL_GDS_NODE
         || type == GRL_GDS_BOX;
}

static gboolean
read_in_element (Reader *self, Record record)
{
  GrlGdsElement *element = self->element;

  switch (record.type)
    {
    case GRL_RECORD_LAYER:
      element->layer.layer = (int) read_unsigned (record.data, MIN (record.size, 2));
      return record.size == 2;
    case GRL_RECORD_DATATYPE:
    case GRL_RECORD_TEXTTYPE:
    case GRL_RECORD_NODETYPE:
    case GRL_RECORD_BOXTYPE:
      element->layer.datatype = (int) read_unsigned (record.data, MIN (record.size, 2));
      return record.size == 2;
    case GRL_RECORD_XY:
      for (int i = 0; i + POINT_BYTES <= record.size; i += POINT_BYTES)
        g_array_append_val (element->points,
                            ((GrlPoint){ (gint32) read_unsigned (record.data + i, 4),
                                         (gint32) read_unsigned (record.data + i + 4, 4) }));
      return record.size % POINT_BYTES == 0;
    case GRL_RECORD_SNAME:
    case GRL_RECORD_STRING:
      read_text (record, &element->text);
      return TRUE;
    case GRL_RECORD_PROPATTR:
    case GRL_RECORD_PROPVALUE:
      keep (record, &element->properties);
      return TRUE;
    case GRL_RECORD_ELFLAGS:
    case GRL_RECORD_PLEX:
      return TRUE;
    case GRL_RECORD_ENDEL:
      self->element = NULL;
      return element->points->len > 0
             && (element->text != NULL)
                    == (element->kind >= GRL_GDS_SREF && element->kind <= GRL_GDS_TEXT);
    default:
      keep (record, &element->style);
      return record.type > GRL_RECORD_ENDSTR && !is_element (record.type);
    }
}

static gboolean
read_in_cell (Reader *self, Record record)
{
  if (record.type == GRL_RECORD_STRNAME)
    read_text (record, &self->cell->name);
  else if (record.type == GRL_RECORD_ENDSTR)
    return g_steal_pointer (&self->cell)->name != NULL;
  else if (is_element (record.type))
    self->element = grl_gds_add_element (self->cell, record.type);
  else
    return record.type > GRL_RECORD_ENDEL;
  return TRUE;
}

static gboolean
read_in_library (Reader *self, Record record)
{
  if (record.type == GRL_RECORD_LIBNAME)
    read_text (record, &self->gds->name);
  else if (record.type == GRL_RECORD_BGNSTR)
    self->cell = grl_gds_add_cell (self->gds, NULL);
  else if (record.type == GRL_RECORD_UNITS && record.size == 2 * GRL_REAL_BYTES)
    {
      self->gds->user_units = read_real (record.data);
      self->gds->metres = read_real (record.data + GRL_REAL_BYTES);
      return self->has_units = self->gds->user_units > 0 && self->gds->metres > 0;
    }
  else if (record.type == GRL_RECORD_ENDLIB)
    return self->has_units;
  else
    return record.type < GRL_RECORD_UNITS || record.type > GRL_RECORD_ENDEL;
  return TRUE;
}

static GrlGds *
refuse (GError **error, const char *path, gsize offset, const char *cause)
{
  grl_fail (error, GRL_ERROR_INPUT, _ ("%s: byte %lu: %s"), path, (gulong) offset, cause);
  return NULL;
}

GrlGds *
grl_gds_parse (GBytes *bytes, const char *path, GError **error)
{
  g_autoptr (GrlGds) gds = grl_gds_new ("", 1);
  Reader self = { gds };
  gsize size;
  const guint8 *data = g_bytes_get_data (bytes, &size);
  Record record = { 0 };

  if (!grl_gds_recognise (bytes))
    return refuse (error, path, 0, _ ("this is not a GDSII file"));
  for (gsize offset = 0; record.type != GRL_RECORD_ENDLIB; offset += GRL_RECORD_HEAD + record.size)
    {
      gsize length = size - offset < GRL_RECORD_HEAD ? size : read_unsigned (data + offset, 2);

      if (length > size - offset)
        return refuse (error, path, offset, _ ("the library does not end; is the file cut short?"));
      record = (Record){ data + offset, data[offset + 2], (int) length - GRL_RECORD_HEAD,
                         data + offset + GRL_RECORD_HEAD };
      if (record.size < 0
          || !(self.element != NULL ? read_in_element
               : self.cell != NULL  ? read_in_cell
                                    : read_in_library) (&self, record))
        return refuse (error, path, offset, _ ("this record is damaged or out of place"));
    }
  return g_steal_pointer (&gds);
}

GrlGds *
grl_gds_load (const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = grl_file_read (path, error);

  return bytes != NULL ? grl_gds_parse (bytes, path, error) : NULL;
}

gboolean
grl_gds_recognise (GBytes *bytes)
{
  return g_bytes_get_size (bytes) >= sizeof signature
         && memcmp (g_bytes_get_data (bytes, NULL), signature, sizeof signature) == 0;
}

gboolean
grl_path_is_gds (const char *path)
{
  return grl_path_holds (path, GRL_INPUT_GDS);
}
