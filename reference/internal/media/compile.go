package media

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/bufbuild/protocompile"
	"github.com/bufbuild/protocompile/parser"
	"github.com/bufbuild/protocompile/reporter"
	"github.com/bufbuild/protocompile/walk"
	protobuf "google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/types/descriptorpb"
)

// MaxSchema is the size in bytes of the largest schema that is compiled.
const MaxSchema = 1 << 20

// Schemas may import ProtoStream's envelope, to declare a field that holds a value of any type.
const (
	envelopeFile   = "org/infinispan/protostream/message-wrapping.proto"
	envelopeSchema = `package org.infinispan.protostream;
		message WrappedMessage {
			optional double wrappedDouble = 1; optional float wrappedFloat = 2; optional int64 wrappedInt64 = 3;
			optional int32 wrappedInt32 = 5; optional bool wrappedBool = 8; optional string wrappedString = 9;
			optional bytes wrappedBytes = 10; optional string wrappedTypeName = 16; optional bytes wrappedMessage = 17;
			optional int32 wrappedEnum = 18; optional uint32 wrappedTypeId = 19;
		}`
)

// File is the text of a .proto file.
type File struct {
	Name, Text string
}

// Compile compiles files that may import each other. It keeps each file's error for Err.
// Of two files that define one type, the earlier wins.
func Compile(files []File) *Schemas {
	c := &compiler{texts: map[string]string{envelopeFile: envelopeSchema}, Schemas: &Schemas{
		files: map[string]protoreflect.FileDescriptor{}, errors: map[string]error{},
		types: map[protoreflect.FullName]protoreflect.Descriptor{}, comments: map[protoreflect.FullName]string{},
		ids: map[protoreflect.FullName]uint64{}, byID: map[uint64]protoreflect.Descriptor{},
	}}
	for _, f := range files {
		c.texts[f.Name] = strings.TrimPrefix(f.Text, "\uFEFF")
	}
	for _, f := range files {
		c.compile(f.Name)
	}
	return c.Schemas
}

type compiler struct {
	*Schemas
	texts map[string]string
}

var errImportCycle = errors.New("it imports itself")

func (c *compiler) compile(name string) {
	if c.files[name] != nil || c.errors[name] != nil {
		return
	}
	c.errors[name] = errImportCycle // what an import of this file finds until it is done
	if c.errors[name] = c.link(name); c.errors[name] == nil {
		delete(c.errors, name)
	}
}

func (c *compiler) link(name string) (err error) {
	// protocompile panics on some malformed text, and one stored schema must not disable the others.
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the text cannot be parsed: %v", cause)
		}
	}()
	parsed, err := parseSchema(name, c.texts[name])
	if err != nil {
		return err
	}
	for _, imported := range parsed.FileDescriptorProto().GetDependency() {
		if _, ok := c.texts[imported]; !ok {
			return fmt.Errorf("import %q not found", imported)
		}
		if c.compile(imported); c.errors[imported] != nil {
			return fmt.Errorf("import %q has errors: %w", imported, c.errors[imported])
		}
	}
	comments := prepare(parsed)
	linked, err := (&protocompile.Compiler{MaxParallelism: 1, Resolver: protocompile.ResolverFunc(func(path string) (protocompile.SearchResult, error) {
		if path == name {
			return protocompile.SearchResult{ParseResult: parsed}, nil
		}
		if file := c.files[path]; file != nil {
			return protocompile.SearchResult{Desc: file}, nil
		}
		return protocompile.SearchResult{}, fmt.Errorf("import %q not found", path)
	})}).Compile(context.Background(), name)
	if err != nil {
		return err
	}
	return c.register(linked[0], comments)
}

func parseSchema(name, text string) (parser.Result, error) {
	if len(text) > MaxSchema {
		return nil, fmt.Errorf("the schema is larger than %d bytes", MaxSchema)
	}
	tree, err := parser.Parse(name, strings.NewReader(text), reporter.NewHandler(nil))
	if err != nil {
		return nil, err
	}
	parsed, _ := parser.ResultFromAST(tree, true, reporter.NewHandler(reporter.NewReporter(func(problem reporter.ErrorWithPos) error {
		if err == nil && !tolerated.MatchString(problem.Unwrap().Error()) {
			err = problem
		}
		return nil
	}, nil)))
	return parsed, err
}

// tolerated matches what protoc refuses and ProtoStream takes.
var tolerated = regexp.MustCompile(`field has no label|default values are not allowed|first value of enum|first value in enum`)

// prepare collects a file's comments, and drops the options that do not affect the wire format:
// ProtoStream takes any option, declared or not, where protoc refuses those that it does not know.
func prepare(parsed parser.Result) map[protoreflect.FullName]string {
	comments := map[protoreflect.FullName]string{}
	// ProtoStream tells an absent field from a zero in either syntax, as proto2 does.
	parsed.FileDescriptorProto().Options, parsed.FileDescriptorProto().Syntax = nil, nil
	_ = walk.DescriptorProtos(parsed.FileDescriptorProto(), func(name protoreflect.FullName, m protobuf.Message) error {
		var options *[]*descriptorpb.UninterpretedOption
		switch d := m.(type) {
		case *descriptorpb.DescriptorProto:
			if d.Options != nil {
				options = &d.Options.UninterpretedOption
			}
		case *descriptorpb.FieldDescriptorProto:
			d.Proto3Optional = nil
			if d.Options != nil {
				options = &d.Options.UninterpretedOption
			}
		case *descriptorpb.EnumDescriptorProto:
			if d.Options != nil {
				options = &d.Options.UninterpretedOption
			}
		case *descriptorpb.EnumValueDescriptorProto:
			d.Options = nil
		}
		if options != nil {
			*options = slices.DeleteFunc(*options, func(o *descriptorpb.UninterpretedOption) bool {
				return !slices.Contains([]string{"default", "packed", "allow_alias"}, o.GetName()[0].GetNamePart())
			})
		}
		if node := parsed.Node(m); node != nil {
			leading := parsed.AST().NodeInfo(node).LeadingComments()
			for i := range leading.Len() {
				comments[name] += leading.Index(i).RawText() + "\n"
			}
		}
		return nil
	})
	return comments
}

var typeIDAnnotation = regexp.MustCompile(`@TypeId\s*\(\s*(?:value\s*=\s*)?(\d{1,10})\s*\)`)

// register adds all of a file's types, or none.
func (c *compiler) register(file protoreflect.FileDescriptor, comments map[protoreflect.FullName]string) error {
	types, byID := map[protoreflect.FullName]protoreflect.Descriptor{}, map[uint64]protoreflect.Descriptor{}
	err := walk.Descriptors(file, func(d protoreflect.Descriptor) error {
		message, isMessage := d.(protoreflect.MessageDescriptor)
		if _, isEnum := d.(protoreflect.EnumDescriptor); !isEnum && (!isMessage || message.IsMapEntry()) {
			return nil
		}
		if first := c.types[d.FullName()]; first != nil {
			return fmt.Errorf("%s is already defined in %s", d.FullName(), first.ParentFile().Path())
		}
		types[d.FullName()] = d
		if m := typeIDAnnotation.FindStringSubmatch(comments[d.FullName()]); m != nil {
			id, _ := strconv.ParseUint(m[1], 10, 64)
			if c.byID[id] != nil || byID[id] != nil {
				return fmt.Errorf("the type id %d of %s is already in use", id, d.FullName())
			}
			byID[id] = d
		}
		return nil
	})
	if err != nil {
		return err
	}
	c.files[file.Path()] = file
	maps.Copy(c.types, types)
	maps.Copy(c.comments, comments)
	for id, d := range byID {
		c.byID[id], c.ids[d.FullName()] = d, id
	}
	return nil
}
