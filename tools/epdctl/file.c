// SPDX-License-Identifier: GPL-2.0
/* Reading files and attributes, and replacing files atomically. */

#include <fcntl.h>
#include <glob.h>
#include <libgen.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util.h"

#define SYSTEM_FILE_LIMIT	(16 * MIB)

/* Every fixed path goes through here, so that another tree can stand in for the system. */
char *system_path(const char *format, ...)
{
	char path[PATH_MAX];
	va_list args;

	va_start(args, format);
	vsnprintf(path, sizeof(path), format, args);
	va_end(args);

	return text("%s%s", secure_getenv("EPDCTL_ROOT") ?: "", path);
}

bool exists(const char *path)
{
	return !access(path, F_OK);
}

/* Returns NULL if nothing matches. */
char *first_match(const char *pattern)
{
	glob_t found;

	return glob(pattern, 0, NULL, &found) ? NULL : found.gl_pathv[0];
}

const char *input_name(const char *path)
{
	return strcmp(path, "-") ? path : "standard input";
}

int open_input(const char *path)
{
	int fd = strcmp(path, "-") ? open(path, O_RDONLY | O_CLOEXEC) : STDIN_FILENO;

	if (fd < 0)
		die(errno == EACCES ? EXIT_DENIED : EXIT_BAD_FILE, "%s: %m", path);

	return fd;
}

/* Fills @buffer until it holds @size bytes or the file ends. */
bool read_up_to(int fd, struct buffer *buffer, size_t size)
{
	char chunk[65536];
	ssize_t got;

	do {
		got = read(fd, chunk, MIN(sizeof(chunk), size - buffer->size));
		if (got < 0)
			return false;
		append(buffer, chunk, got);
	} while (got && buffer->size < size);

	return true;
}

struct buffer read_input(const char *path, size_t limit)
{
	struct buffer buffer = { };
	int fd = open_input(path);

	if (!read_up_to(fd, &buffer, limit + 1))
		die(EXIT_BAD_FILE, "%s: %m", input_name(path));
	if (buffer.size > limit)
		die(EXIT_BAD_FILE, "%s: size is over the limit of %zu bytes", input_name(path),
		    limit);
	close(fd);

	return buffer;
}

bool try_read(const char *path, struct buffer *buffer)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	bool done;

	*buffer = (struct buffer){ };
	if (fd < 0)
		return false;

	done = read_up_to(fd, buffer, SYSTEM_FILE_LIMIT);
	close(fd);
	if (done && buffer->size == SYSTEM_FILE_LIMIT) {
		errno = EFBIG;
		return false;
	}

	return done;
}

/* Returns NULL if the file cannot be read. */
char *read_value(const char *path)
{
	struct buffer buffer;

	return try_read(path, &buffer) ? trim(buffer.data) : NULL;
}

static bool write_all(int fd, const char *data, size_t size)
{
	while (size) {
		ssize_t written = write(fd, data, size);

		if (written < 0)
			return false;
		data += written;
		size -= written;
	}

	return true;
}

static bool write_in_place(const char *path, const void *data, size_t size)
{
	int fd = open(path, O_WRONLY | O_TRUNC | O_CLOEXEC);
	bool done = fd >= 0 && write_all(fd, data, size);

	if (fd >= 0)
		close(fd);

	return done;
}

bool write_value(const char *path, const char *value)
{
	char *line = text("%s\n", value);

	return write_in_place(path, line, strlen(line));
}

static int open_folder_of(const char *path)
{
	return open(dirname(text("%s", path)), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
}

/* Until the result is closed. A lock on the file would not outlive its replacement. */
int lock_folder_of(const char *path)
{
	int fd = open_folder_of(path);

	if (fd < 0 || flock(fd, LOCK_EX))
		die_errno("cannot lock the folder of %s", path);

	return fd;
}

/* FAT has neither owners nor modes, and only root may give a file away. */
static bool set_permissions(int fd, const struct stat *old)
{
	mode_t mask = umask(0);

	umask(mask);
	if (old && fchown(fd, old->st_uid, old->st_gid) && errno != EPERM)
		return false;

	return !fchmod(fd, old ? old->st_mode & 07777 : 0666 & ~mask) || errno == EPERM;
}

static bool write_and_rename(const char *path, const struct stat *old, const void *data,
			     size_t size)
{
	char *temporary = text("%s.XXXXXX", path);
	int fd = mkostemp(temporary, O_CLOEXEC);
	int folder;

	if (fd < 0)
		return false;

	if (!set_permissions(fd, old) || !write_all(fd, data, size) || fsync(fd) || close(fd) ||
	    rename(temporary, path)) {
		int cause = errno;

		unlink(temporary);
		errno = cause;
		return false;
	}

	folder = open_folder_of(path);
	if (folder >= 0) {
		fsync(folder);
		close(folder);
	}

	return true;
}

/* A crash or a full disk leaves the old content or the new. "-" is standard output. */
void replace_file(const char *path, const void *data, size_t size)
{
	struct stat old;
	bool done;

	if (!strcmp(path, "-"))
		done = write_all(STDOUT_FILENO, data, size);
	else if (stat(path, &old))
		done = write_and_rename(path, NULL, data, size);
	else if (S_ISREG(old.st_mode))
		done = write_and_rename(realpath(path, NULL) ?: path, &old, data, size);
	else
		done = write_in_place(path, data, size);

	if (!done)
		die_errno("cannot write %s", path);
}
