/* Public declarations of records; part of govmark.h. */
