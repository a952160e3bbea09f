package auth

import (
	"crypto/x509"
	"encoding/base64"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/golang-jwt/jwt/v5"

	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

// Tokens says which JSON Web Tokens to accept. An empty list admits any issuer, or any audience.
type Tokens struct {
	PublicKey          string // one or more, in PEM or bare Base64
	Issuers, Audiences []string
	PrincipalClaim     string
}

type verifier struct {
	Tokens
	keys   jwt.VerificationKeySet
	parser *jwt.Parser
}

var armour = regexp.MustCompile(`-----[A-Z ]+-----`)

func newVerifier(t Tokens) (*verifier, error) {
	v := &verifier{Tokens: t}
	// An XML attribute turns line ends into spaces, so the pem package cannot read these.
	for _, block := range armour.Split(t.PublicKey, -1) {
		if block = strings.Join(strings.Fields(block), ""); block == "" {
			continue
		}
		der, _ := base64.StdEncoding.DecodeString(block) // the parser refuses what is left
		key, err := x509.ParsePKIXPublicKey(der)
		if err != nil {
			return nil, fmt.Errorf("the public-key for tokens is not a public key in PEM: %w", err)
		}
		v.keys.Keys = append(v.keys.Keys, key)
	}
	if len(v.keys.Keys) == 0 {
		return nil, errors.New("the public-key for tokens is empty")
	}
	options := []jwt.ParserOption{
		jwt.WithValidMethods([]string{"RS256", "RS384", "RS512", "PS256", "PS384", "PS512", "ES256", "ES384", "ES512", "EdDSA"}),
		jwt.WithExpirationRequired(), jwt.WithLeeway(30 * time.Second),
	}
	if len(t.Audiences) > 0 {
		options = append(options, jwt.WithAudience(t.Audiences...))
	}
	v.parser = jwt.NewParser(options...)
	return v, nil
}

func (v *verifier) check(token string, unrestricted bool) *rbac.Identity {
	claims := jwt.MapClaims{}
	if _, err := v.parser.ParseWithClaims(token, claims, func(*jwt.Token) (any, error) { return v.keys, nil }); err != nil {
		return nil
	}
	issuer, _ := claims.GetIssuer()
	name, _ := claims[v.PrincipalClaim].(string)
	if name == "" || len(v.Issuers) > 0 && !slices.Contains(v.Issuers, issuer) {
		return nil
	}
	id := &rbac.Identity{Name: name, Unrestricted: unrestricted}
	keycloak, _ := claims["realm_access"].(map[string]any)
	for _, claim := range []any{claims["groups"], claims["roles"], claims["Roles"], keycloak["roles"]} {
		items, isList := claim.([]any)
		if !isList {
			items = []any{claim}
		}
		for _, item := range items {
			if group, ok := item.(string); ok {
				id.Groups = append(id.Groups, group)
			}
		}
	}
	return id
}
